// What holds for any request, under any pipes and interceptors.
import { setTimeout as sleep } from 'node:timers/promises';
import { Body, Controller, ForbiddenException, Headers, Post, Query, UseInterceptors } from '@nestjs/common';
import fc from 'fast-check';
import { areValidProps, dtoOf, PropTypes as P } from 'propguard';
import { PropguardModule, PropguardPipe } from 'propguard/nestjs';
import { parseProps } from 'propguard/schema';
import { catchError, race, retry, timeout } from 'rxjs';
import { expect, test } from 'vitest';
import { runs } from '../support/runs.js';
import { serve } from './app.js';

class Order extends dtoOf({
  qty: P.integerRange(1, 9).isRequired,
  note: P.stringLength(0, 3),
  lines: P.arrayOf({ sku: P.string.isRequired, ownerId: P.integer }),
}) {}
class Search extends dtoOf({ page: P.integerRange(1, 9).default(1), ids: P.arrayOf(P.integer.isRequired) }) {}
class Tenant extends dtoOf({ tenant: P.integer.isRequired }) {}

const mostly = (good, bad) => fc.oneof({ arbitrary: good, weight: 7 }, { arbitrary: bad, weight: 1 });
const junk = fc.constantFrom(-5, 'admin ', null, '', { qty: 1 }, [1]);
const extras = fc.dictionary(fc.constantFrom('role', 'ownerId', 'owner_id', 'data'), junk, { noNullPrototype: true });
const withExtras = (fields, requiredKeys) =>
  fc.tuple(extras, fc.record(fields, { requiredKeys })).map(([more, known]) => ({ ...more, ...known }));
const line = withExtras({ sku: mostly(fc.constant('tea'), junk) }, ['sku']);
const body = withExtras(
  {
    qty: mostly(fc.integer({ min: 1, max: 9 }), junk),
    note: mostly(fc.constant('a '), junk),
    lines: fc.array(line, { maxLength: 2 }),
  },
  ['qty'],
);
const query = fc
  .tuple(
    fc.subarray(['page=2', 'ids[]=9', 'ownerId=', 'ownerId[]=9', 'role=admin']),
    mostly(fc.constant(''), fc.constantFrom('page=0', 'ids[]=x', 'ids[a]=1')),
  )
  .map(([good, bad]) => [...good, bad].join('&'));

const PIPES = {
  waits: (value) => sleep(2, value),
  waitsLong: (value) => sleep(8, value),
  copies: (value) => structuredClone(value),
  adds: (value) => ({ ...value, ownerId: 7 }),
  addsInPlace: (value) => Object.assign(value, { ownerId: 7 }),
  throws: () => Promise.reject(new ForbiddenException()),
  failsOnce: (value, run) => (run.failures++ === 0 ? Promise.reject(new ForbiddenException()) : value),
  breaks: (value) => ({ ...value, qty: 0, page: 0 }),
  // Nest's attempts share one list of arguments, where this one's late value may replace another's.
  breaksOnce: (value, run) => (run.breaks++ === 0 ? sleep(3, { ...value, qty: 0, page: 0 }) : value),
};
const INTERCEPTORS = {
  retries: (handle) => handle().pipe(retry(2)),
  timesOut: (handle) => handle().pipe(timeout({ first: 5 }), catchError(handle)),
  races: (handle) => race(handle(), handle()),
};

function runsOf(pipeNames) {
  const pipes = fc.array(fc.constantFrom(...pipeNames), { maxLength: 2 });
  return fc.record({
    body,
    query,
    tenant: mostly(fc.constant('1'), fc.constant('x')),
    before: fc.record({ body: pipes, query: pipes }),
    after: fc.record({ body: fc.subarray(['waits', 'copies', 'adds']), query: fc.subarray(['waits', 'addsInPlace']) }),
    interceptors: fc.array(fc.constantFrom(...Object.keys(INTERCEPTORS)), { maxLength: 2 }),
  });
}

/** One application, whose pipes and interceptors do what the current run says. An abandoned attempt may outlast its run. */
async function start({ hasModule, hasPipe, isPiped = true }) {
  let run: Record<string, never>;
  let busy = 0;
  const pipeAt = (place) => ({
    async transform(given, { type }) {
      busy++;
      try {
        let value = given;
        for (const name of run[place][type] ?? []) value = await PIPES[name](value, run);
        return value;
      } finally {
        busy--;
      }
    },
  });
  const interceptorAt = (index) => ({
    intercept: (_context, next) =>
      (INTERCEPTORS[run.interceptors[index]] ?? ((handle) => handle()))(() => next.handle()),
  });
  const later = isPiped && hasPipe ? [pipeAt('after')] : [];

  @Controller()
  @UseInterceptors(interceptorAt(0), interceptorAt(1))
  class Orders {
    @Post() place(@Query(...later) search: Search, @Body(...later) order: Order, @Headers() headers: Tenant) {
      run.calls.push({ search, order, headers });
    }
  }
  const { ask } = await serve({
    imports: hasModule ? [PropguardModule.forRoot({ strip: true })] : [],
    controllers: [Orders],
    pipes: [...(isPiped ? [pipeAt('before')] : []), ...(hasPipe ? [new PropguardPipe({ strip: true })] : [])],
  });
  return async (given) => {
    run = { ...given, calls: [], failures: 0, breaks: 0 };
    const [status] = await ask(`?${given.query}`, given.body, { headers: { tenant: given.tenant } });
    while (busy > 0) await sleep(1);
    return { status, calls: run.calls };
  };
}

const [isOrder, isSearch, isTenant] = [Order, Search, Tenant].map((Class) => areValidProps(Class));

test.each([
  ['the module, with no pipes', { hasModule: true, isPiped: false }],
  ['the module', { hasModule: true }],
  ['the pipe', { hasPipe: true }],
  ['both', { hasModule: true, hasPipe: true }],
])('under %s, a handler never gets a value that its spec refuses', async (_name, setUp) => {
  const send = await start(setUp);
  const statuses = new Set();
  const property = fc.asyncProperty(
    fc.oneof(runsOf(Object.keys(PIPES)), runsOf(['breaksOnce', 'waitsLong'])),
    async (run) => {
      const { status, calls } = await send(run);
      statuses.add(status);
      expect([status, calls.length > 0]).not.toEqual([201, false]);
      for (const { search, order, headers } of calls) {
        expect([isOrder(order), isSearch(search), !setUp.hasModule || isTenant(headers)]).toEqual([true, true, true]);
        expect(JSON.stringify([search, order])).not.toContain('role');
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: runs(200, 20) });
  expect([...statuses].sort()).toEqual(setUp.isPiped === false ? [201, 400] : [201, 400, 403]);
});

test.each([
  ['alone', false],
  ['beside the module', true],
])('under the pipe %s, the handler gets the declared keys and those of later pipes', async (_name, hasModule) => {
  const send = await start({ hasModule, hasPipe: true });
  const parseOrder = parseProps(Order, { strip: true })['~standard'].validate;
  const parseSearch = parseProps(Search, { strip: true, from: 'form' })['~standard'].validate;
  let passed = 0;
  const property = fc.asyncProperty(runsOf(['waits', 'copies', 'adds', 'addsInPlace']), async (run) => {
    const { status, calls } = await send({ ...run, tenant: '1' });
    const [order, search] = [parseOrder(run.body), parseSearch(new URLSearchParams(run.query))];
    if (order.issues || search.issues) return void expect([status, calls]).toEqual([400, []]);
    const added = (names) => names.some((name) => name.startsWith('adds')) && { ownerId: 7 };
    expect(status).toBe(201);
    for (const call of calls) {
      expect({ ...call.order }).toEqual({ ...order.value, ...added(run.after.body) });
      expect({ ...call.search }).toEqual({ ...search.value, ...added(run.after.query) });
    }
    passed++;
  });
  await fc.assert(property, { seed: 2, numRuns: runs(120, 12) });
  expect(passed).toBeGreaterThan(runs(120, 12) / 6);
});
