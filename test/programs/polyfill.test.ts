import { expect, test } from 'vitest';
import { outputOf } from '../support/programs.js';

/** Like reflect-metadata 0.1, it has a store of its own and knows no registry of copies. */
const OLD_POLYFILL = `const store = new WeakMap();
  Reflect.defineMetadata = (key, value, target) => store.set(target, { ...store.get(target), [key]: value });
  Reflect.getOwnMetadata = Reflect.getMetadata = (key, target) => store.get(target)?.[key];
  Reflect.getOwnMetadataKeys = (target) => Object.keys(store.get(target) ?? {});
  Reflect.hasOwnMetadata = (key, target) => key in (store.get(target) ?? {});
  Reflect.deleteMetadata = (key, target) => delete store.get(target)?.[key];`;

const LOADS = {
  old: OLD_POLYFILL,
  new: "require('reflect-metadata');",
  cjs: "require('propguard');",
  esm: "await import('propguard');",
};

const outputOfScript = (body) => outputOf(process.execPath, ['-e', `(async () => { ${body} })()`]);

test.each(['old cjs new esm', 'old esm new cjs', 'cjs esm new', 'new esm cjs'])(
  'no metadata is lost when the copies load as: %s',
  (order) => {
    const steps = order
      .split(' ')
      .map((name) => `${LOADS[name]} targets.push({}); Reflect.defineMetadata('by', '${name}', targets.at(-1));`);
    const report = "console.log(targets.map((target) => Reflect.getMetadata('by', target)).join(' '))";
    expect(outputOfScript(`const targets = []; ${steps.join('')} ${report}`)).toBe(`${order}\n`);
  },
);

test.each(['cjs', 'esm'])('as %s, propguard leaves Reflect alone where the application has a polyfill', (name) => {
  const script = `${OLD_POLYFILL}
    const before = Object.getOwnPropertyDescriptors(Reflect);
    ${LOADS[name]}
    console.log(require('node:util').isDeepStrictEqual(Object.getOwnPropertyDescriptors(Reflect), before))`;
  expect(outputOfScript(script)).toBe('true\n');
});

test('the bundled polyfill answers as reflect-metadata does, for any kind of key and argument', () => {
  const script = `const symbol = Symbol('key');
    const keys = [undefined, 'a', '__proto__', 1, '1', null, symbol, { toString: () => 'a' }, Object(symbol), Object.create(null)];
    const names = Object.getOwnPropertyNames(Reflect).filter((name) => /etadata|decorate/.test(name));
    const tried = (call) => { try { return call(); } catch (error) { return error.name; } };
    class Parent {}
    class Child extends Parent {}
    for (const [at, key] of keys.entries()) {
      console.log(
        tried(() => Reflect.defineMetadata(at, at, Parent, key)),
        tried(() => Reflect.decorate([Reflect.metadata('by', at)], Child, key, {})),
        ...[Parent, Child, 1].flatMap((target) => [
          tried(() => Reflect.getMetadataKeys(target, key)),
          tried(() => Reflect.getOwnMetadata('by', target, key)),
          tried(() => Reflect.deleteMetadata(at - 1, target, key)),
        ]),
      );
    }
    console.log(names.map((name) => [name, Object.getOwnPropertyDescriptor(Reflect, name)]));`;
  const original = outputOfScript(`require('reflect-metadata/lite'); ${script}`);
  expect(original).toContain('TypeError');
  expect(outputOfScript(`${LOADS.cjs} ${script}`)).toBe(original);
});
