// Rolls guards out in a live service: warn and log, look at what has run, and switch one class to throw.
// PROPGUARD_MODE='Billing.charge=off' quiets one guard without a change to this file.
import pino from 'pino';
import { configure, listGuards } from 'propguard';
import { Billing, Users } from './services.js';

const logger = pino({ base: null, timestamp: false }, pino.destination({ sync: true }));
const [billing, users] = [new Billing(), new Users()];

/** Stands for the requests of a day. What `JSON.parse` gives is `any`, so the compiler sees nothing wrong. */
function serve(...requests: (() => string)[]): void {
  const errors: string[] = [];
  for (const request of requests) {
    try {
      request();
    } catch (error) {
      errors.push((error as Error).name);
    }
  }
  logger.info({ requests: requests.length, errors }, 'served');
}

// 1. Every guard only warns, and each problem is logged once.
configure({
  mode: 'warn',
  onViolation({ repeats, method, mode, message }) {
    if (repeats === 0) logger.warn({ method, mode }, message);
  },
});
serve(
  () => users.rename(1, 'Ada'),
  () => billing.charge(JSON.parse('"7"'), 500),
  () => billing.charge(JSON.parse('"8"'), 900),
  () => billing.charge(9, 0),
);

// 2. A quiet log proves something only for a guard that has run, and only for the parameters that have a spec.
const guards = listGuards();
logger.info({ guards: guards.filter(({ hasRun }) => !hasRun).map(({ name }) => name) }, 'never ran');
for (const { name, violations, unchecked } of guards) {
  if (violations > 0) logger.info({ guard: name, violations }, 'not ready to throw');
  if (unchecked.length > 0) logger.info({ guard: name, unchecked }, 'parameters without a spec');
}

// 3. The guards of Users have run and found nothing, so they may refuse. Billing goes on warning.
configure({ modes: { 'Users.*': 'throw' } });
serve(
  () => users.rename(1, ''),
  () => billing.charge(JSON.parse('"7"'), 500),
);
