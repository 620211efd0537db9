import { ClassSerializerInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import fc from 'fast-check';
import { configure, PropTypes as P } from 'propguard';
import { map } from 'rxjs';
import { expect, test } from 'vitest';
import { isLong, runs } from '../support/runs.js';
import { behindGetters, Entity, Masking, Stored, serveResults } from './results-support.js';

configure({ onViolation() {} });

// A model is a spec as plain data, which the test can read without propguard.
const { shape: models } = fc.letrec((tie) => ({
  part: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    fc.constantFrom({ sort: 'string' }, { sort: 'any' }),
    tie('shape'),
    fc.record({ sort: fc.constantFrom('arrayOf', 'setOf', 'mapOf', 'objectOf'), item: tie('shape') }),
    fc.record({ sort: fc.constant('union'), members: fc.tuple(tie('shape'), tie('shape')) }),
  ),
  shape: fc.record({
    sort: fc.constant('shape'),
    fields: fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd', 'e'), tie('part'), { minKeys: 1, maxKeys: 3 }),
  }),
}));
const SHAPES = fc.sample(models, { seed: 1, numRuns: 16 });
const MODELS = [...SHAPES, { sort: 'arrayOf', item: SHAPES[0] }, { sort: 'union', members: SHAPES.slice(1, 3) }];

function specOf({ sort, fields, item, members }) {
  if (fields) return P.shape(Object.fromEntries(Object.entries(fields).map(([key, part]) => [key, specOf(part)])));
  if (members) return P.oneOfType(members.map(specOf));
  if (sort === 'mapOf') return P.mapOf(P.string, specOf(item));
  return item ? P[sort](specOf(item)) : P[sort];
}

const MAKERS = [
  (fields) => fields,
  (fields) => Object.freeze(fields),
  ({ d: _d, e: _e, ...fields }) => new Entity(fields),
  (fields) => new Masking(fields),
  (fields) => ({ ...fields, toJSON: () => ({ ...fields, a: 'masked' }) }),
  behindGetters,
];
const stray = fc.constantFrom('text', 7, null, { hidden: 1, a: 'a' }, [{ hidden: 1 }]);

/** Mostly what the model describes, with undeclared keys; now and then something else, which `warn` lets through. */
function valuesOf({ sort, fields, item, members }, mayBeStored) {
  if (members) return fc.oneof(...members.map((member) => valuesOf(member, mayBeStored)));
  if (!fields && !item) return sort === 'any' ? stray : fc.oneof({ weight: 4, arbitrary: fc.constant('text') }, stray);
  if (item) {
    return fc.array(valuesOf(item, mayBeStored), { maxLength: 2 }).map((items) => {
      const entries = items.map((one, index) => [`key${index}`, one]);
      return { arrayOf: items, setOf: new Set(items), mapOf: new Map(entries), objectOf: Object.fromEntries(entries) }[
        sort
      ];
    });
  }
  const parts = Object.entries(fields).map(([key, part]) => [key, valuesOf(part, mayBeStored)]);
  const all = fc.record(
    { a: stray, hidden: stray, ...Object.fromEntries(parts) },
    { requiredKeys: Object.keys(fields) },
  );
  const makers = mayBeStored ? [...MAKERS, (given) => new Stored(given)] : MAKERS;
  return fc.tuple(all, fc.constantFrom(...makers)).map(([given, make]) => make({ ...given }));
}

/** The JSON without what none of the models declares. */
function declared(json, given) {
  const all = given.flatMap((model) => model.members ?? model);
  if (typeof json !== 'object' || json === null || all.some(({ sort }) => sort === 'any')) return json;
  const itemsOf = (...sorts) => all.flatMap(({ sort, item }) => (sorts.includes(sort) ? item : []));
  if (Array.isArray(json)) return json.map((one) => declared(one, itemsOf('arrayOf', 'setOf')));
  const entries = Object.entries(json).flatMap(([key, part]) => {
    const below = [...all.flatMap(({ fields }) => fields?.[key] ?? []), ...itemsOf('mapOf', 'objectOf')];
    return below.length > 0 ? [[key, declared(part, below)]] : [];
  });
  return Object.fromEntries(entries);
}

const serializer = (options?) => new ClassSerializerInterceptor(new Reflector(), options);
const envelope = { intercept: (_context, next) => next.handle().pipe(map((data) => ({ data, status: 'ok' }))) };

const SET_UPS = [
  ['no serializer', {}],
  ['an envelope', { global: [envelope] }],
  ['a global serializer', { global: [serializer()] }],
  ['a serializer on the class', { onClass: [ClassSerializerInterceptor] }],
  ['a serializer with groups on the method', { onMethod: [serializer({ groups: ['admin'] })] }],
  ['a serializer with a type', { global: [serializer({ type: Entity })] }],
  ['a serializer that excludes all', { global: [serializer({ strategy: 'excludeAll' })] }],
  ['two serializers', { global: [serializer()], onMethod: [serializer({ groups: ['admin'] })] }],
  ['a serializer around an envelope', { global: [serializer(), envelope] }],
  ['an envelope around a serializer', { global: [envelope, serializer()] }],
];

test.each(SET_UPS.filter((_, index) => isLong || index % 4 === 0))(
  'with %s, a response holds nothing undeclared, and nothing that the unstripped one lacks',
  async (name, setUp) => {
    const serve = (stripResults) => serveResults(MODELS.map(specOf), { ...setUp, stripResults, mode: 'warn' });
    const [whole, stripped] = [await serve(false), await serve(true)];
    // class-transformer cannot walk a Mongoose document.
    const mayBeStored = !name.includes('serializer') || name === 'no serializer';
    const cases = fc.oneof(...MODELS.map((model, index) => fc.tuple(fc.constant(index), valuesOf(model, mayBeStored))));
    let shortened = 0;
    const property = fc.asyncProperty(cases, async ([index, value]) => {
      const [before, after] = [await whole.ask(index, value), await stripped.ask(index, value)];
      if (before === 500) return;
      const isWrapped = name.includes('envelope');
      const [full, sent] = isWrapped ? [before.data, after.data] : [before, after];
      if (isWrapped) expect(after.status).toBe('ok');
      expect(sent).toEqual(declared(sent, [MODELS[index]]));
      expect(full).toMatchObject(sent);
      // Under a union, the members that the value fails declare nothing.
      if (!JSON.stringify(MODELS[index]).includes('union')) expect(sent).toEqual(declared(full, [MODELS[index]]));
      if (JSON.stringify(sent) !== JSON.stringify(full)) shortened++;
    });
    try {
      await fc.assert(property, { seed: 26, numRuns: runs(80, 8) });
    } finally {
      await Promise.all([whole.close(), stripped.close()]);
    }
    expect(shortened).toBeGreaterThan(runs(80, 8) / 16);
  },
);
