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
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  } catch (error) {
    console.error(`Cannot read ${path ?? sample}: ${(error as Error).message}`);
    return process.exit(2);
  }
}

/** Whether text was saved in another encoding. The decoder marks bad bytes, and unmarked UTF-16 is full of NULs. */
export function isGarbled(text: string): boolean {
  return text.includes('\ufffd') || text.includes('\0');
}
