// Has TypeScript 7 write a declaration file for each module, which tsup then only has to bundle.
// Left to itself, tsup compiles the source once for each folder that has an entry, which takes ten times as long.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the declaration file of each entry. */
export function declarationsOf(entries: Record<string, string>): Record<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'propguard-types-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const flags = ['--emitDeclarationOnly', '--noCheck', '--rootDir', '.', '--outDir', folder];
  execFileSync(process.execPath, ['node_modules/typescript-7/bin/tsc', ...flags], { stdio: 'inherit' });
  return Object.fromEntries(
    Object.entries(entries).map(([name, source]) => [name, join(folder, source.replace(/ts$/, 'd.ts'))]),
  );
}
