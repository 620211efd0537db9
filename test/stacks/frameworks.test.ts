// What the table in docs/other-decorators.md says, with the frameworks themselves.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { outputOf } from '../support/programs.js';
import { compile } from '../support/tsc.js';

const cwd = join(inject('frameworks'), 'fixtures');
const resultOf = (name, ...args) =>
  JSON.parse(outputOf(process.execPath, [`${name}.js`, ...args], { cwd }).match(/^\{.*/m)[0]);

beforeAll(() => {
  const legacy = readdirSync(cwd).filter((name) => /(?<!standard)\.ts$/.test(name));
  const flags = ['--experimentalDecorators', '--emitDecoratorMetadata', '--useDefineForClassFields', 'false'];
  compile('typescript-7', ['--noCheck', ...flags], legacy, cwd);
  compile('typescript-7', ['--noCheck'], ['lit.standard.ts'], cwd);
});

const text = (part) => expect.stringContaining(part);
const BROKEN = text('the invariant does not hold');
const ROUTES = { secret: 401, good: 200, bad: 500 };
const ENTITY = { good: 5, bad: BROKEN };
const ELEMENT = { good: ['2x1', '2x3'], wrong: [text('Box.width()'), text('Box.height()')], bad: BROKEN };
const NO_QUERIES = { warns: true, good: text('Cannot query field') };

// With each: what works, and what is different when a guard above or below the framework's decorator replaces the class.
describe.each([
  ['routing-controllers', ROUTES, { warns: true, secret: 404 }, { warns: true, secret: 200 }],
  ['type-graphql', { secret: text('Access denied'), good: 'taken', bad: BROKEN }, NO_QUERIES, NO_QUERIES],
  ['nest-graphql', { good: 2, bad: text('runs backwards') }, { failure: text('input type') }, { failure: BROKEN }],
  ['class-transformer', { keys: 'name' }, { keys: 'name,password' }, { keys: 'name' }],
  ['typeorm', ENTITY, { warns: true, good: text('No metadata') }, { ...ENTITY, warns: true }],
  ['mikro-orm', ENTITY, ENTITY, ENTITY],
  ['tsed', ROUTES, { secret: 404 }, ROUTES],
  ['angular', { good: '5 left', bad: BROKEN }, { good: '5 left' }, { good: '5 left', bad: BROKEN }],
  ['lit', ELEMENT, ELEMENT, ELEMENT],
])('%s', (name, working, above, below) => {
  test.each(['above', 'below'])('works with a guard in place %s its decorator', (order) => {
    expect(resultOf(name, order, 'in place')).toEqual({ warns: false, ...working });
  });

  test.each([
    ['above', above],
    ['below', below],
  ])('does what the manual says with a class that is replaced %s it', (order, expected) => {
    expect(resultOf(name, order, 'replaced')).toMatchObject({ warns: false, ...expected });
  });
});

test("an accessor is guarded in either order with Lit's standard decorator", () => {
  expect(resultOf('lit.standard')).toEqual({ warns: false, ...ELEMENT, bad: text('Box.width(): the invariant') });
});

test.each(['generated', 'shared'])('Awilix reads the names of parameters through %s wrappers', (path) => {
  expect(resultOf('awilix', path)).toEqual({
    warns: false,
    good: [{ host: 'mail' }, { host: 'mail' }, { host: 'ann' }, 'ann@mail'],
    bad: 'Mailer.constructor(): 1 problem with the arguments',
  });
});
