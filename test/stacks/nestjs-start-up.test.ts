import { describe, expect, test } from 'vitest';
import { serve } from './nest.js';

const report = (...lines) =>
  [
    'Nothing checks these inputs:',
    ...lines.map((line) => `  ${line}`),
    'Give each a DTO class, an @arg or a pipe; @arg(PropTypes.any) says that no check is wanted.',
  ].join('\n');
const SILENT = { warnings: [] };
const refusal = (text) => ({ error: expect.stringContaining(text) });

describe.each([
  [11, 'swc'],
  [12, 'tsc'],
])('NestJS %i, compiled by %s', (version, compiler) => {
  const said = serve(version, 'start-up', compiler);
  const testing = serve(version, 'testing', compiler);

  test('a pipe, PropTypes.any and a DTO class each count as a check', () => {
    expect(said.Checked).toEqual({ warn: SILENT, throw: SILENT, ignore: SILENT, withoutPipe: SILENT });
  });

  test.each([
    [
      'Forgotten',
      'Forgotten.create(), parameter 2 (user): body: it has no spec',
      'Forgotten.create(), parameter 3 (tag): header "tag": it has no spec',
    ],
    ['MappedType', "MappedType.create(), parameter 1: body: Mapped has neither a spec nor class-validator's rules"],
    ['DevClass', "DevClass.create(), parameter 1: body: Draft is from 'propguard/dev', and so is empty in production"],
    [
      'AddedFields',
      "Admin.role: this field is not in the class's spec",
      "Admin.level: this field is not in the class's spec",
    ],
    ['ImportCycle', 'ImportCycle.create(), parameter 1: body: its type is undefined; is there an import cycle?'],
    [
      'NestedInClassValidator',
      'HalfMoved.owner: class-validator does not apply the spec of NewUser',
      'HalfMoved.members: class-validator does not apply the spec of NewUser',
    ],
  ])('%s is named in one warning, or stops the start', (name, ...lines) => {
    const text = report(...lines);
    expect(said[name]).toMatchObject({ warn: { warnings: [text] }, throw: refusal(text), ignore: SILENT });
  });

  test("only 'throw' covers a handler without a guard", () => {
    expect(said.Unguarded).toMatchObject({
      warn: SILENT,
      throw: refusal(report('Unguarded.create(), parameter 1: query "page": it has no spec')),
    });
  });

  test("class-validator's rules count while a pipe applies them", () => {
    expect(said.OnClassValidator).toMatchObject({
      throw: SILENT,
      withoutPipe: refusal('no pipe is there to apply its rules'),
    });
  });

  test('a global pipe counts for a gateway only where it reaches one', () => {
    const line = 'OldGateway.old(), parameter 1: body: no pipe is there to apply its rules';
    expect(said.OldGateway).toEqual(version === 11 ? { warnings: [report(line)] } : SILENT);
  });

  test('a class that is imported as a type is found, as far as the compiler leaves a trace', () => {
    expect(said.TypeImport.throw).toEqual(refusal('TypeImport.create(), parameter 1: body'));
    expect(said.TypeImport.warn).toEqual(
      compiler === 'tsc' ? { warnings: [expect.stringContaining('is it imported with import type?')] } : SILENT,
    );
  });

  test("class-validator's decorators on a DTO class stop the start, whatever the option", () => {
    expect(said.TwoValidators.ignore).toEqual(refusal("Mixed has both a spec and class-validator's decorators"));
  });

  test('each application of a test has its own options, and leaves nothing behind', () => {
    expect(testing.answers).toEqual([{ name: 'Ada' }, { name: 'Ada', role: 1 }, { name: ' Ada', role: 1 }]);
  });
});
