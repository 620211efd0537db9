import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchFolder, write } from '../support/programs.js';

/** A folder for generated files, in which `propguard` resolves to the built types. */
export function scratchProject() {
  const folder = scratchFolder();
  write(folder, 'package.json', '{ "type": "module" }');
  write(folder, 'node_modules/.keep', '');
  symlinkSync(resolve('.'), join(folder, 'node_modules/propguard'), 'junction');
  symlinkSync(resolve('node_modules/@types'), join(folder, 'node_modules/@types'), 'junction');
  return folder;
}
