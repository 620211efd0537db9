// Generates classes, compiles them in either decorator style, and compares each call with a model of the rules.
import { runInThisContext } from 'node:vm';
import { boundMethod } from 'autobind-decorator';
import fc from 'fast-check';
import { arg, configure, guard, PropTypes as P } from 'propguard';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { logged, onMethod } from '../support/decorators.js';
import { interpret, predict, SPECS } from '../support/layer-model.js';
import { runs } from '../support/runs.js';

const often = (weight, arbitrary) => ({ weight, arbitrary });
const sometimes = (arbitrary) => fc.oneof(often(2, fc.constant({})), arbitrary);
const spec = fc.oneof(fc.constant('P.any'), fc.constantFrom(...Object.keys(SPECS)));
const keyOptions = sometimes(
  fc.constantFrom({ isExact: true }, { isExact: false }, { blacklist: ['b'] }, { blacklist: ['c'] }),
);
const options = fc
  .tuple(
    keyOptions,
    sometimes(fc.record({ refuses: fc.constantFrom(1, 'x') })),
    sometimes(fc.record({ mode: fc.constantFrom('warn', 'off', 'throw') })),
  )
  .map((parts) => Object.assign({}, ...parts));

function classOf(count, isLegacy, isRoot) {
  const list = fc.array(spec, { minLength: 1, maxLength: count });
  const own = fc.record({ list, options });
  const heirs = fc.oneof(
    often(2, fc.record({ options })),
    fc.record({ list, options: options.map((given) => ({ ...given, inherit: true })) }, { requiredKeys: ['options'] }),
  );
  const decorator = fc.oneof(
    often(isRoot ? 6 : 1, own),
    often(isRoot ? 1 : 4, heirs),
    often(5, fc.constantFrom('wrap', 'mark', isLegacy ? 'accessor' : 'bind')),
  );
  return fc
    .record({
      overrides: isRoot ? fc.constant(true) : fc.constantFrom(true, true, false),
      decorators: fc.array(decorator, { minLength: 1, maxLength: 4 }),
      args: fc.array(fc.tuple(fc.nat(count - 1), spec), { maxLength: isLegacy ? 2 : 0 }),
      isAsync: fc.boolean(),
      classOptions: keyOptions,
      hasInvariant: fc.constantFrom(false, false, true),
    })
    .map(({ classOptions, hasInvariant, ...parts }) => {
      const needsGuard = parts.overrides && parts.args.length > 0 && !parts.decorators.some(({ options }) => options);
      // autobind-decorator takes only a method.
      const last = parts.decorators.lastIndexOf('accessor');
      const decorators = parts.decorators.filter((name, index) => name !== 'accessor' || index === last);
      const classGuard = (needsGuard || hasInvariant) && { options: classOptions, invariant: hasInvariant };
      return { ...parts, decorators, classGuard };
    });
}

const value = fc.constantFrom(1, 1, 2, 2, 'x', undefined, { a: 1 }, { a: 1, b: 1 }, { c: 1 });
const scenario = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.boolean()).chain(([count, isLegacy]) =>
  fc.record({
    count: fc.constant(count),
    isLegacy: fc.constant(isLegacy),
    classes: fc.tuple(...[true, false, false].map((isRoot) => classOf(count, isLegacy, isRoot))),
    calls: fc.array(fc.array(value, { minLength: count, maxLength: count }), { minLength: 6, maxLength: 6 }),
  }),
);

function optionsSource({ refuses, invariant, ...plain }) {
  const requires = refuses === undefined ? '' : `requires: (first) => first !== ${JSON.stringify(refuses)},`;
  return `{ ${requires} ${invariant ? 'invariant: (self) => !self.isBroken,' : ''} ...${JSON.stringify(plain)} }`;
}

function classSource({ overrides, decorators, args, isAsync, classGuard }, level, count) {
  const above = decorators.map((one) =>
    typeof one === 'string' ? `@${one}` : `@guard(${one.list ? `[${one.list}], ` : ''}${optionsSource(one.options)})`,
  );
  const parameters = Array.from({ length: count }, (_, at) => {
    const own = args.filter(([index]) => index === at).map(([, spec]) => `@arg(${spec})`);
    return `${own.join(' ')} p${at}`;
  });
  const method = `${above.join(' ')} ${isAsync ? 'async' : ''} run(${parameters}) { this.hasRun = true; this.isBroken = p0 === 2; }`;
  return `${classGuard ? `@guard(${optionsSource({ ...classGuard.options, invariant: classGuard.invariant })})` : ''}
    class C${level} ${level > 0 ? `extends C${level - 1}` : ''} { ${overrides ? method : ''} }
    defined.push(C${level});`;
}

const SCOPE = {
  P,
  guard,
  arg,
  wrap: logged,
  accessor: boundMethod,
  mark: onMethod((method) => {
    Reflect.defineMetadata('role', 'admin', method);
    return method;
  }),
  bind(_method, { name, addInitializer }) {
    addInitializer(function () {
      this[name] = this[name].bind(this);
    });
  },
};

function define({ classes, count, isLegacy }) {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    experimentalDecorators: isLegacy,
    emitDecoratorMetadata: isLegacy,
  };
  const source = classes.map((one, level) => classSource(one, level, count)).join('\n');
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  const defined = [];
  try {
    runInThisContext(`(function ({ ${Object.keys(SCOPE)} }, defined) { ${outputText} })`)(SCOPE, defined);
  } catch (error) {
    if (error.name !== 'SpecError') throw error;
  }
  return defined;
}

async function observe(Class, args) {
  let instance: unknown;
  try {
    instance = new Class();
    await instance.run(...args);
    return 'passed';
  } catch (error) {
    if (error.name === 'SpecError') return 'mistake';
    expect([error.name, !!instance.hasRun]).toEqual(['GuardError', error.phase === 'invariant']);
    return error.phase === 'invariant' ? 'broken' : 'refused';
  }
}

test('guards do what the manual says, among any decorators and under inheritance', async () => {
  configure({ onViolation: () => {} });
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const seen = { passed: 0, refused: 0, broken: 0, mistake: 0 };
  const property = fc.asyncProperty(scenario, async (given) => {
    const defined = define(given);
    for (const [level, method] of interpret(given.classes).entries()) {
      for (const args of given.calls) {
        const outcome = defined[level] ? await observe(defined[level], args) : 'mistake';
        // Under standard decorators a mistake may wait for the first call that reaches it.
        if (method.isMistake && !given.isLegacy && outcome === 'refused') continue;
        expect(outcome, `C${level}`).toBe(method.isMistake ? 'mistake' : predict(method, args));
        seen[outcome]++;
      }
    }
  });
  const numRuns = runs(400, 20);
  await fc.assert(property, { seed: 9, numRuns });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(numRuns / 4);
});
