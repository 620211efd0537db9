import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { outputOf } from '../support/programs.js';
import { build } from './nest.js';

const unapplied = (field) => `  Team.${field}: class-validator does not apply the spec of NewUser`;

describe.each(['esm', 'cjs'])("NestJS 11, bundled by webpack with propguard's %s build inside", (format) => {
  /** The lines of each warning of the module's, without the advice. webpack itself must have none. */
  function warningsWith(...packages) {
    const cwd = build(11, 'bundled', 'swc');
    const run = (...args) => JSON.parse(outputOf(process.execPath, args, { cwd }));
    expect(run(join(inject('nest-11'), 'fixtures/webpack.mjs'), format, 'propguard', ...packages)).toEqual([]);
    return run('out.cjs').map((text) => text.split('\n').slice(0, -1));
  }

  test('names a half-moved class', () => {
    expect(warningsWith()).toEqual([['Nothing checks these inputs:', unapplied('owner'), unapplied('members')]]);
  });

  test('says where it cannot, once class-transformer is inside too', () => {
    expect(warningsWith('class-transformer')).toEqual([
      ['Nothing checks these inputs:', unapplied('owner')],
      [expect.stringContaining('cannot be read'), '  Team.members'],
    ]);
  });
});
