// An always-on `@guard` without specs, on a subclass, may be there only for a dev-only invariant of its parent. With the
// invariant erased, it has nothing to check, and throws when it loads. Its file is not parsed, so this goes by names.
import { existsSync, statSync } from 'node:fs';
import { lineOf } from './edits.js';
import { withoutComments } from './metadata.js';

interface Subclass {
  readonly name: string;
  readonly parents: readonly string[];
  /** The line of such a guard, if it has one. */
  readonly line: number | undefined;
}

const SUBCLASS = /\bclass\s+(?:([\w$]+)\s*(?:<[^{]*?>\s*)?)?extends\s+([^{<]+?)\s*(?=[{<]|\bimplements\b)/g;
/** What may stand between a decorator and `class`. */
const BETWEEN = String.raw`(?:\s|@[\w$.]+(?:\((?:[^()]|\([^()]*\))*\))?|export|default|abstract)*?`;

/** How the file spells a name of `propguard`, as a pattern. */
function spellingsOf(name: string, code: string): string[] {
  return [...code.matchAll(/\bimport\s*(?:\*\s*as\s+([\w$]+)|\{([^}]*)\})\s*from\s*['"]propguard['"]/g)].flatMap(
    ([, namespace, list = '']) => {
      const found = new RegExp(String.raw`(?:^|,)\s*${name}(?:\s+as\s+([\w$]+))?\s*(?:,|$)`).exec(list);
      const local = namespace ? `${namespace}.${name}` : found && (found[1] ?? name);
      return local ? [local.replace(/[$.]/g, '\\$&')] : [];
    },
  );
}

function subclassesOf(source: string): Subclass[] {
  const code = withoutComments(source);
  const hasArgs = spellingsOf('arg', code).some((arg) => new RegExp(`@${arg}\\(`).test(code));
  const options = String.raw`(?:\(\s*(?:\{(?![^}]*\b(?:invariant|requires|rest|blacklist|inferTypes)\b)[^}]*\}\s*)?\))?`;
  const guards = (hasArgs ? [] : spellingsOf('guard', code)).flatMap((guard) => [
    ...code.matchAll(new RegExp(String.raw`@${guard}\b${options}${BETWEEN}(?=\bclass\b)`, 'g')),
  ]);
  const renamed = [...code.matchAll(/\bimport\s+([\w$]+)|[{,]\s*([\w$]+)\s+as\s+([\w$]+)\s*(?=[,}])/g)];
  const names = new Map(renamed.map(([, byDefault, name = 'default', local]) => [byDefault ?? local, name]));
  const exportedAs = (local: string): string => names.get(local) ?? local;
  return [...code.matchAll(SUBCLASS)].map(({ 1: name = 'default', 2: heritage = '', index }) => {
    const guard = guards.find((found) => found.index + found[0].length === index);
    return {
      name,
      parents: (heritage.match(/[\w$]+/g) ?? []).map(exportedAs),
      line: guard && lineOf(code, guard.index),
    };
  });
}

const changedAt = (file: string): number | undefined => (existsSync(file) ? statSync(file).mtimeMs : undefined);

export class Heirs {
  readonly #files = new Map<string, { subclasses: Subclass[]; erased: readonly string[]; time: number | undefined }>();

  /** Takes a file with the names of its classes that lost an invariant. Throws once it has seen both ends. */
  add(file: string, source: string, erased: readonly string[]): void {
    const subclasses = source.includes('extends') ? subclassesOf(source) : [];
    this.#files.delete(file);
    if (subclasses.length + erased.length === 0) return;
    this.#files.set(file, { subclasses, erased, time: changedAt(file) });
    if (!this.#complaint()) return;
    // In a watched build, a file may have been mended or deleted since it was seen.
    for (const [other, { time }] of this.#files) if (time !== changedAt(other)) this.#files.delete(other);
    const complaint = this.#complaint();
    if (complaint) throw new Error(complaint);
  }

  #complaint(): string | undefined {
    const files = [...this.#files];
    if (!files.some(([, { subclasses }]) => subclasses.some(({ line }) => line))) return undefined;
    const origins = new Map(files.flatMap(([file, { erased }]) => erased.map((name) => [name, file])));
    const subclasses = files.flatMap(([file, one]) => one.subclasses.map((subclass) => ({ ...subclass, file })));
    for (const [parent, origin] of origins) {
      for (const { name, line, file } of subclasses.filter(({ parents }) => parents.includes(parent))) {
        origins.set(name, origin);
        if (!line) continue;
        const cause = `the dev-only invariant that ${name} inherits is erased from ${origin}`;
        return `${file}:${line}: this @guard has nothing to check once ${cause}; import it from 'propguard/dev', or give it specs`;
      }
    }
    return undefined;
  }
}
