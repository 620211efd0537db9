// `npm run test:stack -- <project> [part of a file name]` runs stack tests in one project of test/stacks.
import { spawnSync } from 'node:child_process';

const [project = 'nest-11', ...filters] = process.argv.slice(2);
const nestVersion = project.match(/^nest-(\d+)$/)?.[1];

function run(...command) {
  const { status } = spawnSync('npx', command, { stdio: 'inherit', env: { ...process.env, STACK: project } });
  if (status !== 0) process.exit(status ?? 1);
}

const files = filters.length > 0 ? filters : [nestVersion ? 'nestjs' : project];
const titles = nestVersion ? ['-t', `NestJS ${nestVersion}`, '--exclude', '**/nestjs-example.test.ts'] : [];

// The fixtures' types are checked by `npm run test:stacks`. Here that would take most of the time.
run('tsup', '--silent', '--no-dts');
run('vitest', 'run', '--config', 'test/stacks/vitest.config.ts', ...files, ...titles);
