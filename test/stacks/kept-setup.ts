// For `npm run test:stack`: one project, which is kept between runs and gets the checkout's build each time.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { foldersOf } from './projects.js';

export default function setup({ provide }) {
  const name = process.env.STACK;
  const { manifests, fixtures } = foldersOf(name);
  const key = createHash('sha256')
    .update(process.cwd())
    .update(readFileSync(join(manifests, 'package-lock.json')));
  // Outside the checkout, whose node_modules would stand in for whatever the project lacks.
  const project = join(tmpdir(), `propguard-${name}-${key.digest('hex').slice(0, 12)}`);
  const installed = join(project, 'node_modules/propguard');
  if (!existsSync(installed)) {
    for (const file of ['package.json', 'package-lock.json']) cpSync(join(manifests, file), join(project, file));
    const env = { ...process.env, SCARF_ANALYTICS: 'false' };
    execFileSync('npm', ['ci', '--no-audit', '--no-fund'], { cwd: project, env });
  }
  const leftovers = readdirSync(project).filter((entry) => !/^(node_modules|package.*json)$/.test(entry));
  for (const entry of [...leftovers, 'node_modules/propguard/dist']) {
    rmSync(join(project, entry), { recursive: true, force: true });
  }
  for (const entry of ['package.json', 'dist']) cpSync(entry, join(installed, entry), { recursive: true });
  cpSync(fixtures, join(project, 'fixtures'), { recursive: true });
  provide(name, project);
}
