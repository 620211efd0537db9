// `strip` where the module parses after the user's pipes.
import { Body, Controller, Post, UsePipes } from '@nestjs/common';
import { dtoOf, PropTypes as P } from 'propguard';
import { PropguardModule } from 'propguard/nestjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serve } from './app.js';

class Team extends dtoOf({ name: P.string, members: P.arrayOf({ name: P.string, ownerId: P.integer }) }) {}

const trimmed = (value) => {
  if (typeof value === 'string') return value.trim();
  if (Array.isArray(value)) return value.map(trimmed);
  if (Object(value) !== value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, trimmed(part)]));
};
const unwrap = ({ data }) => data;
const sort = (team) => ({ ...team, members: team.members.toSorted((a, b) => a.name.localeCompare(b.name)) });
const addOwner = (team) => ({ ...team, ownerId: 7 });
const decode = ({ data }) => JSON.parse(data);

async function through(transforms, body) {
  @Controller()
  class Teams {
    @Post() @UsePipes(...transforms.map((transform) => ({ transform }))) add(@Body() team: Team) {
      return team;
    }
  }
  const { ask } = await serve({ imports: [PropguardModule.forRoot({ strip: true })], controllers: [Teams] });
  return ask('', body);
}

test.each([
  ['changed', [trimmed], { name: 'a', role: 'admin ' }, { name: 'a' }],
  ['changed and unwrapped', [trimmed, unwrap], { data: { name: 'a', role: 'admin ' } }, { name: 'a' }],
  [
    'changed and sorted',
    [trimmed, sort],
    { members: [{ name: 'b', role: 'admin ' }, { name: 'a' }] },
    { members: [{ name: 'a' }, { name: 'b' }] },
  ],
  ['moved from a declared place', [({ members }) => members[0]], { members: [{ ownerId: 9 }] }, {}],
  ['parsed from JSON', [decode, trimmed], { data: '{"name":"a","r\\u006fle" :"admin ","a\\"\\t":1}' }, { name: 'a' }],
])("the client's undeclared key goes when a pipe has %s it", async (_name, transforms, body, result) => {
  expect(await through(transforms, body)).toEqual([201, result]);
});

test("a pipe's key stays when the client sends a declared one of that name elsewhere", async () => {
  const members = [{ name: 'a', ownerId: 9 }];
  expect(await through([trimmed, addOwner], { members })).toEqual([201, { members, ownerId: 7 }]);
});

test('texts that look like JSON are not parsed', async () => {
  const parse = vi.spyOn(JSON, 'parse');
  onTestFinished(() => parse.mockRestore());
  expect(await through([addOwner], { junk: Array(5000).fill('{"a":') })).toEqual([201, { ownerId: 7 }]);
  expect(parse.mock.calls.length).toBeLessThan(100);
});
