import { getContract, guard, PropTypes as P, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import { describe, expect, test, vi } from 'vitest';
import * as standIns from '../../decorators/dev-production.js';
import { thrownBy } from '../support/outcomes.js';

describe.each([
  ['propguard', { guard, PropTypes: P }],
  ['propguard/dev', dev],
])('an accessor with a guard from %s', (_entry, { guard, PropTypes: P }) => {
  class Box {
    @guard([P.integer.isRequired]) accessor size = 'initial';
    @guard([P.string.isRequired]) static accessor label = 'box';
    @guard([P.integer.isRequired], { names: ['count'] }) accessor #items = 0;

    fill(count) {
      this.#items += count;
    }
  }

  test('takes any initial value, and checks each assignment', () => {
    const box = new Box();
    expect(box.size).toBe('initial');
    box.size = 2;
    expect(thrownBy(() => Object.assign(box, { size: 'x' })).message).toBe(
      'Box.size(): 1 problem with the arguments\n  value: expected integer, received string',
    );
    expect(box.size).toBe(2);
    expect(getContract(box, 'size').name).toBe('Box.size');
  });

  test('may be static or private', () => {
    expect(thrownBy(() => Object.assign(Box, { label: 1 })).method).toBe('Box.label');
    expect(thrownBy(() => new Box().fill('x')).message).toMatch(/^Box.#items\(\).*\n {2}count:/);
  });

  test('hands its guard down to an override', () => {
    class Crate extends Box {
      @guard override accessor size = 1;
    }
    expect(thrownBy(() => Object.assign(new Crate(), { size: 'x' })).method).toBe('Crate.size');
  });
});

test('the invariant is asked after an assignment, unless the guard says not to', () => {
  @guard({ invariant: (range) => range.from <= range.to })
  class Range {
    @guard([P.integer]) accessor from = 0;
    @guard({ invariant: false }) accessor to = 1;
  }
  expect(thrownBy(() => Object.assign(new Range(), { from: 2 })).phase).toBe('invariant');
  expect(Object.assign(new Range(), { to: -1 }).to).toBe(-1);
});

test('returns cannot check what an accessor gives', () => {
  expect(() => {
    class _Box {
      @guard([P.integer], { returns: P.integer }) accessor size = 1;
    }
  }).toThrow(SpecError);
});

test('in production, a dev-only guard leaves the accessor as it is', () => {
  vi.stubEnv('NODE_ENV', 'production');
  class Box {
    @dev.guard([dev.PropTypes.integer]) accessor width = 1;
    @standIns.guard([standIns.PropTypes.integer]) accessor height = 1;
  }
  const box = Object.assign(new Box(), { width: 'w', height: 'h' });
  expect([box.width, box.height]).toEqual(['w', 'h']);
});
