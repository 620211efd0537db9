// Packs the package, and installs it in projects that have the tools of their package.json and a copy of fixtures/.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, symlinkSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { foldersOf, PROJECTS } from './projects.js';
import { snapshot } from './snapshot.js';

const env = { ...process.env, SCARF_ANALYTICS: 'false' };
const npm = (cwd, ...args) => promisify(execFile)('npm', [...args, '--no-audit', '--no-fund'], { cwd, env });

/** A copy is packed, since packing builds, and `npm test` may be reading this checkout's dist/. */
async function pack(folder) {
  snapshot(folder);
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  await npm(folder, 'pack');
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

async function install(folder, { manifests, fixtures }, tarball) {
  for (const name of ['package.json', 'package-lock.json']) cpSync(join(manifests, name), join(folder, name));
  cpSync(fixtures, join(folder, 'fixtures'), { recursive: true });
  await npm(folder, 'ci');
  await npm(folder, 'install', await tarball);
  return folder;
}

export default async function setup({ provide }) {
  const root = mkdtempSync(join(tmpdir(), 'propguard-stacks-'));
  const tarball = pack(join(root, 'package'));
  await Promise.all(
    PROJECTS.map(async (name) => provide(name, await install(join(root, name), foldersOf(name), tarball))),
  );
  provide('tarball', await tarball);
  return () => rm(root, { recursive: true });
}
