// The projects that the stack tests install: this folder as `project`, and each folder in it that has a package.json.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = 'test/stacks';

export const PROJECTS = [
  'project',
  ...readdirSync(ROOT).filter((name) => existsSync(join(ROOT, name, 'package.json'))),
];

/** Where a project's package.json and lockfile are, and what it gets as its fixtures/. */
export function foldersOf(name) {
  if (name === 'project') return { manifests: ROOT, fixtures: join(ROOT, 'fixtures') };
  return { manifests: join(ROOT, name), fixtures: join(ROOT, 'fixtures', name.replace(/-\d+$/, '')) };
}
