// Finds the three bugs of shop.ts with a line each, and then tries many seeds on the buggy and the corrected code.
import { checkClass, checkMethod } from 'propguard/testing';
import { Checkout, FixedCheckout, FixedStock, Stock } from './shop.js';

const SEEDS = Array.from({ length: 100 }, (_, seed) => seed);

const CHECKS: Record<string, (seed: number, isFixed: boolean) => Promise<void>> = {
  'a wrong result at a bound': (seed, isFixed) =>
    checkMethod(() => (isFixed ? new FixedCheckout() : new Checkout()), 'discountPercent', { seed }),
  'a crash on an allowed null': (seed, isFixed) =>
    checkMethod(() => (isFixed ? new FixedCheckout() : new Checkout()), 'label', { seed }),
  'an invariant that a sequence breaks': (seed, isFixed) =>
    checkClass(() => (isFixed ? new FixedStock() : new Stock()), { seed }),
};

for (const check of Object.values(CHECKS))
  await check(1, false).catch((error: Error) => console.log(`${error.message}\n`));

for (const [bug, check] of Object.entries(CHECKS)) {
  const failures = async (isFixed: boolean): Promise<number> =>
    (await Promise.allSettled(SEEDS.map((seed) => check(seed, isFixed)))).filter(({ status }) => status === 'rejected')
      .length;
  console.log(
    `${bug}: found with ${await failures(false)} of 100 seeds; the corrected code fails with ${await failures(true)}`,
  );
}
