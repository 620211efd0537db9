// The manual's recipes that depend on what other packages do. Where a recipe is a sample, its own text runs.
import { once } from 'node:events';
import { Body, Controller, Post } from '@nestjs/common';
import * as nestConfig from '@nestjs/config';
import { KafkaParser } from '@nestjs/microservices';
import express from 'express';
import * as propguard from 'propguard';
import { PropguardPipe } from 'propguard/nestjs';
import * as schema from 'propguard/schema';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder, write } from '../support/programs.js';
import { recipe } from '../support/recipe.js';
import { request, serve } from './app.js';

const { guardFunction, PropTypes: P } = propguard;
const { parseProps } = schema;
const { ConfigModule, ConfigService, registerAs } = nestConfig;
const modules = { '@nestjs/config': nestConfig, propguard, 'propguard/schema': schema };

describe('the environment', () => {
  const folder = scratchFolder();
  const { settings } = recipe('migration.md', 'Environment', modules);
  const env = { from: 'env', blanks: 'absent' };
  const FILE = 'APP_SECRET=long-enough-secret\nDISABLE_TELEMETRY=true\n';

  afterEach(() => vi.restoreAllMocks());

  /** Starts an application in a folder with this .env, and with only these variables from the shell. */
  async function start(configModule, file, shell = {}) {
    write(folder, '.env', file);
    vi.spyOn(process, 'cwd').mockReturnValue(folder);
    const real = process.env;
    process.env = { ...shell };
    onTestFinished(() => {
      process.env = real;
    });
    const { app } = await serve({ imports: [await configModule()] });
    return app.get(ConfigService);
  }

  test('the recipe converts the declared settings, and keeps the others of .env and of the shell', async () => {
    const config = await start(settings, `${FILE}PORT=80`, { REGION: 'eu' });
    expect(['PORT', 'DISABLE_TELEMETRY', 'REGION'].map((key) => config.get(key))).toEqual([80, 'true', 'eu']);
    expect(process.env).toMatchObject({ PORT: '80', DISABLE_TELEMETRY: 'true', REGION: 'eu' });
  });

  test('a blank setting gets its default', async () => {
    expect((await start(settings, `${FILE}PORT=`)).get('PORT')).toBe(3000);
  });

  test('a wrong setting stops the start', () => expect(start(settings, `${FILE}PORT=x`)).rejects.toThrow('PORT'));

  test("a blank without a default stays '', and a list or a bigint is only in ConfigService", async () => {
    const parse = parseProps({ REGION: P.string, MAX: P.integer, PORTS: P.arrayOf(P.integer), ID: P.bigint }, env);
    const validate = (all) => ({ ...all, ...parse(all) });
    const config = await start(() => ConfigModule.forRoot({ validate }), 'REGION=\nMAX=\nPORTS=1,2\nID=5');
    expect([config.get('REGION'), config.get('PORTS'), process.env.PORTS]).toEqual(['', [1, 2], undefined]);
    expect([config.get('MAX', 10), config.get('ID'), process.env.ID]).toEqual(['', 5n, undefined]);
  });

  test('a parser as validate loses the other keys of .env', async () => {
    const config = await start(() => ConfigModule.forRoot({ validate: parseProps({ PORT: P.integer }, env) }), FILE);
    expect([config.get('DISABLE_TELEMETRY'), process.env.DISABLE_TELEMETRY]).toEqual([undefined, undefined]);
  });

  test('load with skipProcessEnv hides them from ConfigService, and a blank is absent', async () => {
    const parse = parseProps({ PORT: P.integer, REGION: P.string }, env);
    const load = [() => parse(process.env), registerAs('shop', () => parse(process.env))];
    const config = await start(() => ConfigModule.forRoot({ load, skipProcessEnv: true }), `${FILE}PORT=80\nREGION=`);
    const read = ['PORT', 'shop', 'REGION', 'DISABLE_TELEMETRY'].map((key) => config.get(key));
    expect([...read, process.env.DISABLE_TELEMETRY]).toEqual([80, { PORT: 80 }, undefined, undefined, 'true']);
  });
});

describe('null from route to service', () => {
  const { UserPatch, Users } = recipe('checkers.md', 'From route to service', modules);

  /** A route that parses its body by `spec`, and hands it to the manual's service. */
  async function routeOf(spec) {
    @Controller()
    class Route {
      @Post() update(@Body(new PropguardPipe({ spec })) patch: unknown) {
        return new Users().update(patch);
      }
    }
    const { ask } = await serve({ controllers: [Route] });
    return (body) => ask('', body).then(([status, result]) => (status === 201 ? result : status));
  }

  test('a null is refused, ignored or kept, as the field says', async () => {
    const answers = await Promise.all([{ email: null }, { name: null }, { bio: null }].map(await routeOf(UserPatch)));
    expect(answers).toEqual([400, {}, { bio: null }]);
  });

  test('a null that only the route passes is a 500', async () => {
    expect(await (await routeOf({ email: P.email }))({ email: null })).toBe(500);
  });

  test('partial keeps the rule for null unless it is nullable, and drops the default that ignores one', () => {
    const [strict, nullable] = [{}, { nullable: true }].map((options) => parseProps(P.partial(UserPatch, options)));
    expect(strict({ bio: null })).toEqual({ bio: null });
    expect(() => strict({ email: null })).toThrow('email');
    expect(() => strict({ name: null })).toThrow('name');
    expect(nullable({ email: null, name: null })).toEqual({ email: null, name: null });
  });
});

describe('what a derived shape lets through', () => {
  test('an omitted key passes unchecked', () => {
    expect(parseProps(P.omit({ role: P.oneOf(['guest']) }, ['role']))({ role: 'admin' })).toEqual({ role: 'admin' });
  });

  test("a nested shape's fields keep their defaults under partial, unless it is deep", () => {
    const base = { paging: { size: P.integer.default(20) } };
    const results = [{}, { deep: true }].map((options) => parseProps(P.partial(base, options))({ paging: {} }));
    expect(results).toEqual([{ paging: { size: 20 } }, { paging: {} }]);
  });
});

describe("what reaches a tool's method", () => {
  const echo = (spec, options, toolOptions) => {
    class Echo {
      @propguard.guard([spec], options) run(value: unknown) {
        return value;
      }
    }
    const { execute } = schema.toolOf(new Echo(), 'run', toolOptions);
    return (value) => execute({ value });
  };

  test.each(['warn', 'off'])('a bad input, in the mode %s', async (mode) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    expect(await echo(P.integer.isRequired, { mode })('x')).toBe('x');
  });

  test('an undeclared key, without isExact', async () => {
    expect(await echo({ name: P.string })({ isAdmin: true })).toEqual({ isAdmin: true });
    await expect(echo({ name: P.string }, { isExact: true })({ isAdmin: true })).rejects.toThrow('isAdmin');
  });

  test('a null for an optional field, unless the tool is strict', async () => {
    const spec = { bio: P.string.isOptionalOrNull };
    expect(await echo(spec)({ bio: null })).toEqual({ bio: null });
    expect(await echo(spec, {}, { strict: true })({ bio: null })).toEqual({});
  });
});

test("the error handler for Express answers a parser's refusal with 400, and a guard's with 500", async () => {
  const { answerError } = recipe('errors.md', '400 or 500', modules);
  const readOrder = parseProps({ price: P.finite.isRequired });
  const charge = guardFunction((cents) => ({ cents }), [P.integer.isRequired]);
  const app = express()
    .post('/', express.json(), ({ body }, response) => response.json(charge(readOrder(body).price * 100)))
    .use(answerError);
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  expect(await request(url, { price: 2 })).toEqual([200, { cents: 200 }]);
  expect(await request(url, { price: 'two' })).toMatchObject([400, { issues: [{ path: ['price'] }] }]);
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: '{"price": 1.1}' });
  expect([response.status, await response.text()]).toEqual([500, 'Internal Server Error']);
});

test("a number from Kafka arrives as text, and from: 'text' reads it", () => {
  const value = new KafkaParser().decode(Buffer.from('5'));
  const pipe = new PropguardPipe({ spec: P.integer.isRequired, from: 'text' });
  expect([value, pipe.transform(value, { type: 'body' })]).toEqual(['5', 5]);
});
