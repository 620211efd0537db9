// `npm run test:nest -- [version] [part of a file name]` runs the NestJS stack tests of one version, 11 by default.
import { spawnSync } from 'node:child_process';

const args = process.argv.slice(2);
const version = /^\d+$/.test(args[0]) ? args.shift() : '11';

function run(...command) {
  const { status } = spawnSync('npx', command, { stdio: 'inherit', env: { ...process.env, NEST_VERSION: version } });
  if (status !== 0) process.exit(status ?? 1);
}

// The fixtures' types are checked by `npm run test:stacks`. Here that would take most of the time.
run('tsup', '--silent', '--no-dts');
run('vitest', 'run', '--config', 'test/stacks/vitest.config.ts', '-t', `NestJS ${version}`, ...args);
