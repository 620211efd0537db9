// Whether a file's compiler may record `design:paramtypes`. A wrong yes costs a few bytes, and a wrong no an injection.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const CONFIG = /^(tsconfig.*\.json|\.swcrc|\.babelrc.*|(babel|rollup)\.config\..*)$/;
const SETTING = /(?:emitD|\bd)ecoratorMetadata["']?\s*:\s*(\w+)/;

/** Blanks the comments and keeps the lines. It knows strings, but not regular expressions. */
export function withoutComments(text: string): string {
  const tokens = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|\/\/.*|\/\*[\s\S]*?\*\//g;
  return text.replace(tokens, (token) => (token.startsWith('/') ? token.replace(/./g, ' ') : token));
}

/** Whether the text of some options turns it on, for tsc, swc, oxc or Babel. */
export function asksForMetadata(options: string): boolean {
  const settings = [...options.matchAll(new RegExp(SETTING, 'g'))];
  return settings.some(([, value]) => value !== 'false') || options.includes('transform-typescript-metadata');
}

function parentConfig(file: string, name: string): string | undefined {
  for (const path of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const found = createRequire(file).resolve(path);
      if (found.endsWith('.json')) return found;
    } catch {
      // The next spelling may be the one.
    }
  }
  return undefined;
}

function configAsks(file: string, seen: readonly string[] = []): boolean {
  const text = withoutComments(readFileSync(file, 'utf8'));
  if (asksForMetadata(text)) return true;
  if (SETTING.test(text) || !file.endsWith('.json') || seen.includes(file)) return false;
  const names = /"extends"\s*:\s*(\[[^\]]*\]|"[^"]*")/.exec(text)?.[1]?.match(/"[^"]*"/g) ?? [];
  return names.some((name) => {
    const parent = parentConfig(file, name.slice(1, -1));
    return !parent || configAsks(parent, [...seen, file]);
  });
}

/** Reads the compilers' files in this folder, and in those above it up to the root of a TypeScript package. */
export function folderAsksForMetadata(folder: string): boolean {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const files = names.filter((name) => CONFIG.test(name)).map((name) => join(folder, name));
  if (files.some((file) => statSync(file).isFile() && configAsks(file))) return true;
  const isTop = dirname(folder) === folder || (names.includes('tsconfig.json') && names.includes('package.json'));
  return !isTop && folderAsksForMetadata(dirname(folder));
}
