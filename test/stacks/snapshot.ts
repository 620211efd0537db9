import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';

/** Copies the working tree, with whatever is not yet committed and without what git ignores. */
export function snapshot(folder) {
  const list = execFileSync('git', ['ls-files', '--cached', '--others', '--exclude-standard'], { encoding: 'utf8' });
  for (const file of list.trim().split('\n').filter(existsSync)) cpSync(file, join(folder, file));
}
