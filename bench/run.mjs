// Prints the tables of docs/performance.md: node run.mjs [table...]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { WORKLOADS } from './workloads.mjs';

const ROUNDS = 5;
const NO_GENERATION = ['--disallow-code-generation-from-strings'];
const workloads = Object.keys(WORKLOADS);

function runScript(flags, script, ...args) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', ...flags, file, ...args], options));
}

/** The lowest of each figure per contender and column. Rounds are interleaved, so a busy spell hits all alike. */
function measure(command, contenders, columns, flags = []) {
  const best = Object.fromEntries(contenders.map((name) => [name, columns.map(() => ({}))]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, column] of columns.entries()) {
      for (const name of contenders) {
        const cell = best[name][index];
        for (const [unit, value] of Object.entries(runScript(flags, ...command, name, column))) {
          cell[unit] = Math.min(cell[unit] ?? Infinity, value);
        }
      }
    }
  }
  return best;
}

const figure = (value) => value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 });

const ratio = (value) => value.toFixed(2);

/** The median, with the quartiles. */
function spread(samples, format = figure) {
  const sorted = samples.toSorted((left, right) => left - right);
  const [low, median, high] = [1, 2, 3].map((quarter) => format(sorted[Math.floor((sorted.length * quarter) / 4)]));
  return `${median} (${low}–${high})`;
}

function print(title, header, rows) {
  const lines = [[title, ...header], ['---', ...header.map(() => '---:')], ...rows];
  console.log(`${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}

const timeRows = (best) => Object.entries(best).map(([name, cells]) => [name, ...cells.map(({ ns }) => figure(ns))]);

function ratioRow(label, best, others) {
  const fastest = (index) => Math.min(...others.map((name) => best[name][index].ns));
  return [`**propguard ÷ ${label}**`, ...best.propguard.map(({ ns }, index) => ratio(ns / fastest(index)))];
}

/** The rows that end both tables of passing calls. */
const closingRows = (best, atRunTime) => [
  ratioRow('fastest peer', best, ['typia', ...atRunTime]),
  ratioRow('fastest peer but typia', best, atRunTime),
  ['bytes that propguard allocates per call', ...best.propguard.map(({ bytes }) => figure(bytes))],
];

const TABLES = {
  pass() {
    const atRunTime = ['typebox', 'zod', 'zod-function', 'arktype', 'ajv', 'valibot', 'vanilla-prop-types'];
    const best = measure(['cell.mjs', 'pass'], ['hand-written', 'propguard', 'typia', ...atRunTime], workloads);
    print('ns per passing call', workloads, [
      ...timeRows(best),
      ratioRow('hand-written', best, ['hand-written']),
      ...closingRows(best, atRunTime),
    ]);
  },

  // These are the peers that people use in browsers. typia has written its checks at build time.
  closures() {
    const atRunTime = ['zod', 'arktype', 'valibot'];
    const best = measure(['cell.mjs', 'pass'], ['propguard', 'typia', ...atRunTime], workloads, NO_GENERATION);
    print('ns per passing call, no generated code', workloads, [...timeRows(best), ...closingRows(best, atRunTime)]);
  },

  standalone() {
    const peers = ['zod-compiled', 'arktype', 'sury'];
    const product = ['check', 'parse', 'standard'].flatMap((form) => [form, `${form}, invalid`]);
    for (const [title, columns] of [
      ['ns per call, nine fields', ['loose', 'exact', 'stripped']],
      ['ns per call, a product', product],
    ]) {
      const best = measure(['standalone.mjs'], ['propguard', ...peers], columns);
      print(title, columns, [
        ...timeRows(best),
        ratioRow('the faster of zod and arktype', best, ['zod-compiled', 'arktype']),
        ratioRow('fastest peer', best, peers),
      ]);
    }
  },

  growth() {
    const columns = [
      ...[5, 25, 100, 500].map((count) => `${count} fields`),
      ...[2, 4, 8].map((count) => `${count} levels`),
    ];
    print(
      'ns per field',
      columns,
      timeRows(
        measure(['growth.mjs'], ['guard', 'check', 'parser', 'reading each field', 'copying in a loop'], columns),
      ),
    );
  },

  refuse() {
    const best = measure(['cell.mjs', 'refuse'], ['propguard', 'zod-function'], workloads);
    print('ns per refused call', workloads, [...timeRows(best), ratioRow('zod-function', best, ['zod-function'])]);
  },

  define() {
    const best = measure(['cell.mjs', 'define'], ['propguard', 'zod', 'zod-function'], ['']);
    const rows = Object.entries(best).map(([name, [{ ms, mb }]]) => [name, figure(ms), figure(mb)]);
    const [[ours], [theirs]] = [best.propguard, best['zod-function']];
    rows.push(['**propguard ÷ zod-function**', ratio(ours.ms / theirs.ms), ratio(ours.mb / theirs.mb)]);
    print('Import, define 1,000 methods, call each once', ['ms', 'MB of heap'], rows);
  },

  scale() {
    const best = measure(['cell.mjs', 'scale'], ['hand-written', 'propguard'], ['100000', '1000000']);
    const rows = Object.entries(best).map(([name, cells]) => [
      name,
      ...cells.flatMap(({ ms, bytes }) => [ms.toFixed(2), figure(bytes)]),
    ]);
    print('One passing call', ['100,000 rows, ms', 'bytes', '1,000,000 rows, ms', 'bytes'], rows);
  },

  contracts() {
    const columns = ['requires', 'returns', 'ensures', 'invariant', 'async', 'off', 'warn'];
    const best = measure(['contracts.mjs', 'hot'], ['hand-written', 'propguard'], columns);
    const [{ ns }] = measure(['contracts.mjs', 'hot'], ['zod-function'], ['returns'])['zod-function'];
    const zod = ['zod-function', ...columns.map((column) => (column === 'returns' ? figure(ns) : ''))];
    print('ns per call', columns, [...timeRows(best), zod, ratioRow('hand-written', best, ['hand-written'])]);
  },

  constructors() {
    const columns = ['constructor', 'constructor with invariant', 'new'];
    for (const company of ['alone', 'hot']) {
      const best = measure(['contracts.mjs', company], ['hand-written', 'propguard'], columns);
      print(`ns per \`new\`, ${company}`, columns, [
        ...timeRows(best),
        ratioRow('hand-written', best, ['hand-written']),
      ]);
    }
  },

  parse() {
    const columns = ['query', 'bare query', 'order', 'rows'];
    const best = measure(['parse.mjs'], ['propguard', 'zod-compiled', 'zod', 'arktype', 'typia'], columns);
    print('ns per parse', columns, [...timeRows(best), ratioRow('zod-compiled', best, ['zod-compiled'])]);
    const slow = measure(['parse.mjs'], ['propguard', 'zod'], columns, NO_GENERATION);
    print('ns per parse, no generated code', columns, [...timeRows(slow), ratioRow('zod', slow, ['zod'])]);
    const scale = measure(['parse.mjs'], ['propguard', 'zod-compiled'], ['10000', '100000', '1000000']);
    const rows = Object.entries(scale).map(([name, cells]) => [
      name,
      ...cells.flatMap(({ ms, mb }) => [figure(ms), figure(mb)]),
    ]);
    print('One parse', ['10,000 rows, ms', 'MB', '100,000 rows, ms', 'MB', '1,000,000 rows, ms', 'MB'], rows);
  },

  formats() {
    print(
      'An email, a UUID and a date-time',
      ['ns'],
      timeRows(measure(['formats.mjs'], ['propguard', 'zod', 'typebox', 'class-validator'], [''])),
    );
  },

  async nest() {
    const samples = await (await import('./nest.mjs')).measureNest();
    const rows = Object.entries(samples).map(([name, { cpu, start }]) => [
      name,
      spread(cpu),
      spread(
        cpu.map((time, round) => time / samples.none.cpu[round]),
        ratio,
      ),
      spread(start),
    ]);
    print('Validation of a POST', ['µs of CPU per request', '÷ none', 'ms to start with 500 routes'], rows);
  },

  import() {
    const names = ['propguard', 'zod'];
    const rounds = Array.from({ length: 31 }, () => names.map((name) => runScript([], 'import.mjs', name).ms));
    print(
      'Import as ESM',
      ['ms'],
      [
        ...names.map((name, index) => [name, spread(rounds.map((round) => round[index]))]),
        [
          '**propguard ÷ zod**',
          spread(
            rounds.map(([ours, theirs]) => ours / theirs),
            ratio,
          ),
        ],
      ],
    );
  },

  limits() {
    const paths = ['generated', 'closures'].map((path) => runScript(['--max-old-space-size=512'], 'limits.mjs', path));
    const rows = Object.keys(paths[0]).map((name) => [
      name,
      ...paths.map((times) => figure(times[name].guard)),
      figure(Math.max(...paths.map((times) => times[name].report))),
    ]);
    print('ms for a first call, 512 MB heap', ['guard, generated', 'guard, closures', 'report'], rows);
    const [sizes, flags] = [['100 kB', '1 MB'], ['--max-old-space-size=256']];
    const parses = ['generated', 'closures'].map((path) => runScript(flags, 'limits.mjs', path, 'parsing'));
    const slower = (name, size) => figure(Math.max(...parses.map((times) => times[name][size])));
    print(
      'ms for one parse, 256 MB heap',
      sizes,
      Object.keys(parses[0]).map((name) => [name, ...sizes.map((size) => slower(name, size))]),
    );
  },

  types: () => import('./types.mjs'),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES);
const unknown = chosen.find((name) => !Object.hasOwn(TABLES, name));
if (unknown) {
  console.error(`There is no table "${unknown}"; choose from ${Object.keys(TABLES).join(', ')}.`);
  process.exit(2);
}
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);
for (const name of chosen) await TABLES[name]();
