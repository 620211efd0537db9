import { readFileSync } from 'node:fs';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { describe, expect, test } from 'vitest';
import { outputOf, run, scratchFolder, write } from '../support/programs.js';
import { isLong } from '../support/runs.js';

const scratch = scratchFolder();
const example = (name, args = [], env = {}) =>
  run('node_modules/.bin/tsx', ['--tsconfig', 'examples/tsconfig.json', `examples/${name}/main.ts`, ...args], { env });
const lines = (...texts) => `${texts.join('\n')}\n`;

test.runIf(isLong)('the examples compile', () => {
  expect(outputOf(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'examples'])).toBe('');
});

describe('the order service', () => {
  const sample = readFileSync('examples/orders/requests.jsonl', 'utf8');
  const ANSWERS = lines(
    'line 1: ok {"id":1,"customerId":"c-17","items":3}',
    'line 2: refused: Orders.place(): 2 problems with the arguments',
    '  order.coupon: this key is not declared',
    '  order.lines[0].qty: expected integer from 1 to 99, received string',
    'line 3: refused: Orders.place(): 2 problems with the arguments',
    '  customerId: expected string, received null',
    '  order.lines: expected array of length at least 1, received array (length 0)',
    'line 4: ok {"id":1,"customerId":"c-17","items":3,"note":"leave it at the café"}',
    'line 5: refused: Orders.update(): 1 problem with the arguments',
    '  patch.isAdmin: this key is blacklisted',
    'line 6: skipped: this line is not JSON',
    'line 7: failed: there is no order 9',
    'line 8: skipped: a request is {"method": …, "args": […]}. PropType validation error at [method]: Prop must be contained in enum: [place, update]',
    'line 9: ok {"id":2,"customerId":"c-18","items":1}',
  );
  const feed = (content) => example('orders', [write(scratch, 'requests.jsonl', content)]);

  test('answers the sample under npm start', () => {
    expect(outputOf('npm', ['start', '--silent'])).toBe(ANSWERS);
  });

  test.runIf(isLong).each([
    ['a byte-order mark, CRLF and blank lines at the end', `\ufeff${sample.replaceAll('\n', '\r\n')}\r\n \r\n`],
    ['UTF-16', Buffer.from(`\ufeff${sample}`, 'utf16le')],
  ])('gives the same answers for %s', (_name, content) => {
    expect(feed(content)).toEqual({ status: 0, stdout: ANSWERS, stderr: '' });
  });

  test.runIf(isLong)('counts blank lines, and skips JSON that is no request', () => {
    expect(feed('\n\nnull\n').stdout).toMatch(/^line 3: skipped: .*null object is not allowed.*\n$/);
  });

  test.runIf(isLong)('skips a line in another encoding, and goes on', () => {
    expect(feed(Buffer.from(sample, 'latin1')).stdout).toBe(
      ANSWERS.replace(/(?<=line 4: ).*/, 'skipped: this line is not UTF-8; save the file as UTF-8'),
    );
  });

  test.runIf(isLong)("takes a path from the user's folder, and names the cause when it cannot read it", () => {
    const start = (file) => run('npm', ['start', '--silent', '--', file], { cwd: 'examples/orders' });
    expect([start('requests.jsonl'), start('missing.jsonl')]).toEqual([
      { status: 0, stdout: ANSWERS, stderr: '' },
      { status: 2, stdout: '', stderr: expect.stringContaining('Cannot read missing.jsonl: ENOENT') },
    ]);
  });
});

describe.runIf(isLong)('the config check', () => {
  test('prints every problem with its path', () => {
    expect(example('config')).toEqual({
      status: 1,
      stderr: '',
      stdout: lines(
        "Property 'port' should be type 'number: integer: 1 ≤ n ≤ 65535', but type 'string' was found",
        `Property 'logLevel' should be type 'string: 'debug' | string: 'info' | string: 'error' | null'`,
        "Property 'database.poolsize' should not be defined, but type 'number' was found",
        "Property 'upstreams[1].host' should be type 'string', but type 'undefined' was found",
        "Property 'upstreams[1].port' should be type 'number: integer: 1 ≤ n ≤ 65535'",
      ),
    });
  });

  test('passes a valid file', () => {
    const file = write(scratch, 'config.json', '{ "port": 80, "database": { "url": "postgres://db" } }');
    expect(example('config', [file])).toEqual({ status: 0, stdout: 'The config is valid.\n', stderr: '' });
  });
});

describe.runIf(isLong)('the settings from the environment', () => {
  const load = (file) =>
    run(process.execPath, [`--env-file=${file}`, '--import', 'tsx', 'examples/config/env.ts'], {
      // Node lets a variable that is set win over the file.
      env: {
        TSX_TSCONFIG_PATH: 'examples/tsconfig.json',
        PORT: undefined,
        LOG_LEVEL: undefined,
        DATABASE_URL: undefined,
      },
    });

  test('every mistake is printed, with no value', () => {
    const { status, stdout } = load('examples/config/sample.env');
    expect([status, stdout.match(/^\S+(?=:)/gm)]).toEqual([
      1,
      ['PORT', 'LOG_LEVEL', 'DATABASE_URL', 'UPSTREAMS.1', 'MAIL_PORT'],
    ]);
    expect(stdout).not.toMatch(/80a|verbose|hunter2|example/);
  });

  test.each(['\n', '\r\n'])('a file with quotes, blanks, stray spaces and the line end %j is read', (end) => {
    const text = [
      '# Settings',
      'PORT=" 8080 "',
      "LOG_LEVEL='Debug '",
      '',
      'DATABASE_URL= postgres://db ',
      'DATABASE_SSL=ON ',
      'UPSTREAMS=a.example , b.example,',
      'MAIL_HOST=',
      'MAIL_PORT=""',
      '',
    ].join(end);
    const settings = { PORT: 8080, LOG_LEVEL: 'debug', DATABASE_SSL: true, UPSTREAMS: ['a.example', 'b.example'] };
    expect(load(write(scratch, 'saved.env', text))).toEqual({
      status: 0,
      stdout: `The settings are valid: ${JSON.stringify(settings)}\n`,
      stderr: '',
    });
  });
});

test.runIf(isLong)('the account breaks each kind of contract', () => {
  expect(example('account').stdout).toBe(
    lines(
      'balance 500',
      'balance 100',
      '[arguments] Account.deposit(): 1 problem with the arguments',
      '  amount: expected integer above 0, received number (not whole)',
      '[requires] Account.withdraw(): the call breaks a precondition',
      '  the amount is more than the balance',
      '[ensures] Account.deposit(): the method broke a postcondition',
      '  the balance must grow by the amount',
      '[invariant] Account.chargeFee(): the invariant does not hold',
      '  the balance is negative',
    ),
  );
});

describe.runIf(isLong)('the rollout', () => {
  const logOf = (env) =>
    example('modes', [], env)
      .stdout.trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const problem = (method, mode, place) => ({ level: 40, method, mode, msg: expect.stringContaining(place) });

  test('logs each problem once, names the guard that never ran, and then refuses in one class', () => {
    expect(logOf({})).toEqual([
      problem('Billing.charge', 'warn', 'customerId: expected integer, received string'),
      problem('Billing.charge', 'warn', 'cents: expected integer above 0'),
      { level: 30, msg: 'served', requests: 4, errors: ['RangeError'] },
      { level: 30, msg: 'never ran', guards: ['Billing.refund'] },
      { level: 30, msg: 'not ready to throw', guard: 'Billing.charge', violations: 3 },
      { level: 30, msg: 'parameters without a spec', guard: 'Billing.refund', unchecked: ['reason'] },
      problem('Users.rename', 'throw', 'name: expected string of length'),
      { level: 30, msg: 'served', requests: 2, errors: ['GuardError'] },
    ]);
  });

  test('lets an operator quiet one guard', () => {
    const log = logOf({ PROPGUARD_MODE: 'Billing.charge=off' });
    expect(log.flatMap(({ method }) => method ?? [])).toEqual(['Users.rename']);
  });
});

test.runIf(isLong)(
  'the testing example finds each bug with at least 95 of 100 seeds, and none in the corrected code',
  () => {
    const { stdout } = example('testing');
    const counts = [...stdout.matchAll(/found with (\d+) of 100 seeds; the corrected code fails with (\d+)/g)];
    expect(counts.map(([, found, fixed]) => [found >= 95, fixed])).toEqual(new Array(3).fill([true, '0']));
    expect(stdout).toMatch(
      /subject\.discountPercent\(100\);.*"company":null.*subject\.reserve\(\d+\);\n {2}subject\.writeOff/s,
    );
  },
);

test.runIf(isLong)('the MCP example answers the real client', async () => {
  const client = new Client({ name: 'test', version: '1' });
  const args = ['--tsconfig', 'examples/tsconfig.json', 'examples/mcp/main.ts'];
  await client.connect(new StdioClientTransport({ command: 'node_modules/.bin/tsx', args }));
  const days = (from, to) => client.callTool({ name: 'daysBetween', arguments: { from, to } });
  try {
    expect((await days('2024-02-01', '2024-03-01')).structuredContent).toEqual({ days: 29 });
    expect((await days('2024-03-01', '2024-02-01')).content[0].text).toContain('`to` must not be before `from`');
  } finally {
    await client.close();
  }
});
