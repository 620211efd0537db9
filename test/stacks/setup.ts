// Packs the package, and installs it in a project that has the tools of package.json and a copy of fixtures/.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup({ provide }) {
  const project = mkdtempSync(join(tmpdir(), 'propguard-stacks-'));
  const npm = (cwd, ...args) => execFileSync('npm', [...args, '--no-audit', '--no-fund'], { cwd, stdio: 'pipe' });
  npm('.', 'pack', '--pack-destination', project);
  const tarball = join(project, readdirSync(project)[0]);
  for (const name of ['package.json', 'package-lock.json', 'fixtures']) {
    cpSync(join('test/stacks', name), join(project, name), { recursive: true });
  }
  npm(project, 'install', tarball);
  provide('project', project);
  provide('tarball', tarball);
  return () => rmSync(project, { recursive: true });
}
