import { guardFunction, PropTypes as P } from 'propguard';
import { toolOf } from 'propguard/schema';
import { expect, test } from 'vitest';
import { HAS_AJV, mcpClientOf } from '../support/tools.js';

const giving = (result, returns) =>
  toolOf(
    guardFunction(
      function give() {
        return result;
      },
      [],
      { returns },
    ),
  );

class Account {
  #cents = 250;
  id = 1;
  password = 'hunter2';

  get euros() {
    return this.#cents / 100;
  }
}

class Card {
  number = '4111111111111111';
  pin = '1234';

  get holder() {
    return 'Ada';
  }

  toJSON() {
    return { number: `****${this.number.slice(-4)}`, issuer: 'undeclared' };
  }
}

const owner = { name: 'a', pets: [] };
owner.pets.push({ name: 'b', owner });

test.runIf(HAS_AJV).each([
  [
    { n: P.bigint.isRequired, more: P.array },
    { n: 2n ** 70n, more: [1n] },
    { n: '1180591620717411303424', more: ['1'] },
  ],
  [
    { low: P.number, high: P.number },
    { low: -Infinity, high: Infinity },
    { low: -Number.MAX_VALUE, high: Number.MAX_VALUE },
  ],
  [{ at: P.date.isRequired }, { at: new Date(0) }, { at: '1970-01-01T00:00:00.000Z' }],
  [{ euros: P.number.isRequired }, new Account(), { euros: 2.5 }],
  [{ all: P.arrayOf({ euros: P.number.isRequired }) }, { all: [new Account()] }, { all: [{ euros: 2.5 }] }],
  [{ link: P.any }, { link: new URL('https://example.com') }, { link: 'https://example.com/' }],
  [{ gaps: P.arrayOf(P.string.isOptional), gone: P.string }, { gaps: [undefined], gone: undefined }, { gaps: [null] }],
  [{ tags: P.arrayOf(P.string).coerce((text) => text.split(',')) }, { tags: ['a'] }, { tags: ['a'] }],
  [{ pets: P.arrayOf({ name: P.string }) }, owner, { pets: [{ name: 'b' }] }],
  [P.object, owner, { name: 'a', pets: [{ name: 'b' }] }],
  [{ number: P.string.isRequired, pin: P.string, holder: P.string }, new Card(), { number: '****1111' }],
  [P.oneOfType([{ id: P.integer.isRequired }, { name: P.string.isRequired }]), new Account(), { id: 1 }],
  [P.shape({ id: P.integer.isRequired }), null, {}],
  [P.oneOfType([{ a: P.string.isRequired }, { b: P.string.isRequired }]), undefined, {}],
])('a result reaches the MCP client as the JSON that outputSchema describes (%#)', async (returns, result, json) => {
  const client = await mcpClientOf(giving(result, returns));
  expect(await client.call({})).toStrictEqual({ content: [], structuredContent: json });
  await client.close();
});

test('the schema of a result that may be missing still requires its fields of any other', () => {
  const { validate, jsonSchema } = giving(null, P.shape({ id: P.integer.isRequired })).outputSchema['~standard'];
  expect(validate({ other: 1 }).issues).toMatchObject([{ path: ['id'] }]);
  expect(jsonSchema.output({ target: 'draft-07' }).anyOf).toEqual([{ required: ['id'] }, { maxProperties: 0 }]);
});

test('a declared cycle is an error with its path', async () => {
  const returns = { pets: P.arrayOf({ owner: P.object }) };
  await expect(giving(owner, returns).execute({})).rejects.toThrow('result.pets[0].owner holds itself');
});

test('a result without an outputSchema is stripped too', async () => {
  const tool = giving([new Card(), new Account()], P.arrayOf({ number: P.string, id: P.integer }));
  expect(JSON.stringify(await tool.execute({}))).toBe('[{"number":"****1111"},{"id":1}]');
});
