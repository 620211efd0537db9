// Times each awkward input on one engine path: node --max-old-space-size=512 limits.mjs <generated|closures>
// or, for the inputs of parsers: node --max-old-space-size=256 limits.mjs <generated|closures> parsing
import assert from 'node:assert/strict';
import { configure, guardFunction, PropTypes as P, reportProps } from '../dist/index.js';
import { parseProps } from '../dist/schema.js';
import { COSTLY_INPUTS } from './costly-inputs.mjs';

const nest = (levels, bottom, wrap) => Array.from({ length: levels }).reduce((inner) => wrap(inner), bottom);
const Tree = P.shape({ n: P.number, left: P.lazy(() => Tree), right: P.lazy(() => Tree) });
const next = P.lazy(() => Chain);
const Chain = P.oneOfType(['a', 'b'].map((kind) => ({ next, kind: P.oneOf([kind]).isRequired })));

function ring() {
  const first = { n: 1, left: { n: 2 } };
  first.left.left = first;
  return first;
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

/** The spec, a function that makes the value, and whether the value is valid. */
const CASES = {
  'a cycle': [Tree, ring, true],
  'nesting 100,000 deep': [Tree, () => nest(100_000, null, (left) => ({ left })), false],
  '60 levels whose two children are one object': [Tree, () => nest(60, {}, (left) => ({ left, right: left })), true],
  'a recursive union that fails 60 deep': [Chain, () => nest(60, 1, (inner) => ({ next: inner, kind: 'b' })), false],
  'five million bad items': [P.arrayOf({ a: P.string }), () => new Array(5e6).fill(1), false],
  '`new Array(2 ** 32 - 1)`': [P.arrayOf(P.any), () => new Array(2 ** 32 - 1), false],
  'a key of a megabyte': [P.exact({}), () => ({ ['k'.repeat(2 ** 20)]: 1 }), false],
  'a key with a newline and an escape code': [P.exact({}), () => ({ 'a\n\x1b[2J': 1 }), false],
  'a revoked proxy': [P.shape({ a: P.string }), revoked, false],
};

const WAYS = {
  guard(spec, value) {
    try {
      return guardFunction((_value) => true, [spec])(value);
    } catch (error) {
      assert.equal(error.name, 'GuardError');
      return false;
    }
  },
  report: (spec, value) => reportProps(spec)(value).isValid,
};

function timeChecks() {
  const times = {};
  for (const [name, [spec, create, isValid]] of Object.entries(CASES)) {
    const value = create();
    times[name] = {};
    for (const [way, ask] of Object.entries(WAYS)) {
      const start = performance.now();
      assert.equal(ask(spec, value), isValid, name);
      times[name][way] = performance.now() - start;
    }
  }
  return times;
}

/** The first call of a new parser, for each size. */
function timeParsing() {
  const times = {};
  for (const [name, [spec, from, create, isValid]] of Object.entries(COSTLY_INPUTS)) {
    times[name] = {};
    for (const [size, bytes] of Object.entries({ '100 kB': 1e5, '1 MB': 1e6 })) {
      const { validate } = parseProps(spec, { from })['~standard'];
      const input = create(bytes);
      const start = performance.now();
      assert.equal(!validate(input).issues, isValid, name);
      times[name][size] = performance.now() - start;
    }
  }
  return times;
}

configure({ compile: process.argv[2] === 'generated' });
console.log(JSON.stringify(process.argv[3] === 'parsing' ? timeParsing() : timeChecks()));
