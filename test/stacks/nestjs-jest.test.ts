import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { run, write } from '../support/programs.js';

// Jest loads modules by itself, so class-transformer is not in Node's own cache of them.
test('under Jest, the module names a DTO class that only the @Type of a list shows', () => {
  const cwd = mkdtempSync(join(inject('nest-11'), 'jest-'));
  write(cwd, 'package.json', JSON.stringify({ jest: { transform: {} } }));
  write(
    cwd,
    'start.test.js',
    `const { Body, Controller, Post, ValidationPipe } = require('@nestjs/common');
    const { Test } = require('@nestjs/testing');
    const { Type } = require('class-transformer');
    const { ValidateNested } = require('class-validator');
    const { dtoOf, PropTypes: P } = require('propguard');
    const { PropguardModule } = require('propguard/nestjs');

    class NewUser extends dtoOf({ name: P.string.isRequired }) {}
    class Team {}
    Reflect.decorate([ValidateNested({ each: true }), Type(() => NewUser)], Team.prototype, 'members');
    class Teams { create() {} }
    const descriptor = Object.getOwnPropertyDescriptor(Teams.prototype, 'create');
    Reflect.decorate([Post(), Reflect.metadata('design:paramtypes', [Team])], Teams.prototype, 'create', descriptor);
    Body()(Teams.prototype, 'create', 0);
    Controller()(Teams);

    test('the start is refused', async () => {
      const imports = [PropguardModule.forRoot({ unchecked: 'throw' })];
      const app = (await Test.createTestingModule({ imports, controllers: [Teams] }).compile()).createNestApplication();
      await expect(app.useGlobalPipes(new ValidationPipe()).init()).rejects.toThrow(
        'Team.members: class-validator does not apply the spec of NewUser',
      );
    }, 60_000);`,
  );
  const { stderr } = run(join(inject('project'), 'node_modules/.bin/jest'), ['--no-cache'], { cwd });
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
});
