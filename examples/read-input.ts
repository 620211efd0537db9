import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Windows tools write UTF-16 with a byte-order mark. The decoder drops the mark, UTF-8's too. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** The text of the file named on the command line, or else of `sample`. Exits if it cannot be read. */
export function readInput(sample: URL): string {
  const [path] = process.argv.slice(2);
  try {
    // npm moves to the package's folder before it runs a script, and keeps the user's in INIT_CWD.
    const bytes = readFileSync(path ? resolve(process.env.INIT_CWD ?? '.', path) : sample);
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (text.includes('\0')) throw new TypeError('UTF-16 without a byte-order mark');
    return text;
  } catch (error) {
    const cause = error instanceof TypeError ? 'it is not UTF-8 text; save it as UTF-8' : (error as Error).message;
    console.error(`Cannot read ${path ?? sample}: ${cause}`);
    return process.exit(2);
  }
}
