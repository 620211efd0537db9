import { Body, Controller, Post } from '@nestjs/common';
import { arg, configure, guard, listGuards, PropTypes as P } from 'propguard';
import { PropguardModule } from 'propguard/nestjs';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from './app.js';

@Controller()
class Billing {
  @Post('charge') @guard charge(@Body() @arg({ cents: P.integer.isRequired }) body) {
    return body;
  }
  @Post('refund') @guard refund(@Body() @arg({ cents: P.integer.isRequired }) body) {
    return body;
  }
}

test('a handler follows its mode by name, and each bad request counts once for its guard', async () => {
  const { ask } = await serve({ imports: [PropguardModule.forRoot()], controllers: [Billing] });
  const seen = [];
  const previous = configure({ onViolation: ({ method, mode, repeats }) => seen.push([method, mode, repeats]) });
  onTestFinished(() => void configure(previous));
  const statuses = [];
  for (const mode of ['throw', 'warn', 'off', 'throw']) {
    configure({ modes: { 'Billing.charge': mode } });
    statuses.push((await ask('charge', { cents: 'many' }))[0]);
  }
  expect(statuses).toEqual([400, 201, 201, 400]);
  expect(seen).toEqual([
    ['Billing.charge', 'throw', 0],
    ['Billing.charge', 'warn', 1],
    ['Billing.charge', 'throw', 2],
  ]);
  expect(listGuards()).toMatchObject([
    { name: 'Billing.charge', hasRun: true, violations: 3 },
    { name: 'Billing.refund', hasRun: false, violations: 0 },
  ]);
});
