// Libraries that are too heavy for `npm test`, or that change the whole process.
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { outputOf, run, write } from '../support/programs.js';

const cwd = inject('project');
const evaluate = (code) => run(process.execPath, ['--input-type=module', '-e', code], { cwd });

describe.each([true, false])('with compile: %s', (compile) => {
  function printedBy(code) {
    const opening = `import { configure, guard, guardFunction, PropTypes as P } from 'propguard';
      configure({ compile: ${compile} });
      const outcome = (call) => { try { call(); return 'passed'; } catch (error) { return error.issues?.[0].code ?? String(error); } };`;
    const { stdout, stderr } = evaluate(opening + code);
    return stdout.trim() + stderr;
  }

  test('a Mongoose document passes a deep blacklist until it has the key, and a query that was not awaited is refused', () => {
    const code = `import mongoose from 'mongoose';
      const address = new mongoose.Schema({ city: String, isAdmin: Boolean });
      const User = mongoose.model('User', new mongoose.Schema({ name: String, isAdmin: Boolean, address, past: [address] }));
      const save = guardFunction(() => {}, [], { blacklist: ['isAdmin'], deep: true });
      const users = [{ name: 'a', address: { city: 'b' }, past: [{}] }, { isAdmin: true }, { past: [{ isAdmin: true }] }];
      console.log(...users.map((user) => outcome(() => save({ user: new User(user) }))));
      console.log(outcome(() => guardFunction(() => {}, [{ name: P.string }])(User.findOne())));`;
    expect(printedBy(code)).toBe('passed blacklisted blacklisted\ntype');
  });

  test('Angular finds the provider of a guarded class', () => {
    const code = `import * as ng from '@angular/core';
      class Clock { static ɵprov = ng.ɵɵdefineInjectable({ token: Clock, factory: () => new Clock(), providedIn: 'any' }); }
      const Guarded = guard([P.string])(Clock);
      console.log(ng.createEnvironmentInjector([], ng.Injector.NULL).get(Guarded) instanceof Guarded);`;
    expect(printedBy(code)).toBe('true');
  });

  test("execa's process keeps its members under returns", () => {
    const code = `import { execa } from 'execa';
      const start = guardFunction(() => execa(process.execPath, ['-p', '1']), [], { async: true, returns: { stdout: P.string.isRequired } });
      const child = start();
      console.log(child.pid > 0, typeof child.kill, (await child).stdout);`;
    expect(printedBy(code)).toBe('true function 1');
  });
});

describe.each([
  ['@abraham/reflection', 1],
  ['core-js/proposals/reflect-metadata.js', 0],
  ['reflect-metadata', 0],
])('the polyfill %s', (polyfill, warnings) => {
  const USE = `for (const role of ['admin', 'user']) {
    const handler = () => {};
    Reflect.defineMetadata('role', role, handler);
    console.log(Reflect.getMetadata('role', propguard.guardFunction(handler, [propguard.PropTypes.any])));
  }`;

  test.each([
    ['imported before', 'module', `import '${polyfill}'; import * as propguard from 'propguard';`],
    ['imported after', 'module', `import * as propguard from 'propguard'; import '${polyfill}';`],
    ['required before', 'commonjs', `require('${polyfill}'); const propguard = require('propguard');`],
  ])('keeps working when %s', (_order, type, opening) => {
    const { stdout, stderr } = run(process.execPath, [`--input-type=${type}`, '-e', opening + USE], { cwd });
    expect([stdout, stderr.split('\n').filter(Boolean)]).toEqual([
      'admin\nuser\n',
      new Array(warnings).fill(expect.stringContaining('cannot list metadata')),
    ]);
  });
});

test('under Jest with ts-jest, guards work and values of the outer realm pass', () => {
  const folder = join(cwd, 'jest');
  const compilerOptions = {
    target: 'es2022',
    module: 'commonjs',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    types: [],
  };
  write(folder, 'tsconfig.json', JSON.stringify({ compilerOptions }));
  write(folder, 'package.json', JSON.stringify({ jest: { preset: 'ts-jest', fakeTimers: { enableGlobally: true } } }));
  write(
    folder,
    'guard.test.ts',
    `/// <reference types="node" />
    import { statSync } from 'node:fs';
    import { expect, test } from '@jest/globals';
    import { areValidProps, arg, configure, GuardError, guard, PropTypes as P } from 'propguard';
    test.each([true, false])('compile: %s', (compile) => {
      configure({ compile });
      class Users { @guard rename(@arg(P.string.isRequired) name: string) {} }
      expect(() => new Users().rename(1 as never)).toThrow(GuardError);
      expect(areValidProps(P.error)(AbortSignal.abort().reason)).toBe(true);
      expect([statSync('.').mtime, new Date(), {}].map((value) => areValidProps(P.date)(value))).toEqual([true, true, false]);
    });`,
  );
  expect(run(join(cwd, 'node_modules/.bin/jest'), ['--no-cache'], { cwd: folder }).stderr).toMatch(
    /Tests: +2 passed, 2 total/,
  );
});

test('webpack 5 finds the entries, and selects the production stand-ins by itself', () => {
  const source = `import * as dev from 'propguard/dev';
    import { guardFunction, PropTypes } from 'propguard';
    try { guardFunction(() => {}, [PropTypes.string])(1); } catch (error) { console.log(error.name); }
    console.log(typeof dev.PropTypes, typeof Reflect.defineMetadata);`;
  const config = {
    mode: 'production',
    entry: write(cwd, 'webpack/main.js', source),
    output: { path: join(cwd, 'webpack'), filename: 'out.cjs' },
  };
  evaluate(`import webpack from 'webpack'; webpack(${JSON.stringify(config)}, () => {});`);
  expect(outputOf(process.execPath, ['webpack/out.cjs'], { cwd })).toBe('GuardError\nfunction function\n');
});
