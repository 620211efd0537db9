import { describe, expect, test } from 'vitest';
import { serve } from './nest.js';

describe('NestJS 11 with @golevelup/nestjs-rabbitmq', () => {
  const said = serve(11, 'rabbitmq', 'swc');

  test('a payload that nothing checks stops the start', () => {
    expect(said.withoutPipe).toBe('One.take(), parameter 1: only a PropguardPipe can parse Order under this transport');
    expect(said.list).toBe('List.take(), parameter 1: it has no spec');
  });

  test('the pipe parses a payload, and the raw message needs no spec', () => {
    expect(said.withPipe).toEqual([{ qty: 1 }, 'BadRequestException']);
    expect(said.listWithSpec).toEqual([[{ qty: 1 }], 'BadRequestException']);
  });

  test('no pipe sees a parameter without a decorator, so it needs a guard', () => {
    expect(said.undecorated).toEqual([{ qty: 1 }, { qty: 0 }]);
    expect(said.guarded).toEqual([{ qty: 1 }, 'GuardError']);
  });
});
