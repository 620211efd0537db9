// The two rules about which keys an object may have. For both, a key that holds `undefined` is absent.

import { resolveSource, reword } from '../engine/callbacks.js';
import { type Code, code, joined, quoted } from '../engine/code.js';
import type { Blacklist, Field } from '../engine/definition.js';
import type { Emitter, Site } from '../engine/emitter.js';
import type { Found, Walk } from '../engine/walk.js';
import { clip, type Key, list } from '../errors/text.js';
import { BOOLEAN, type Rule, SOURCE, STRINGS } from '../options.js';
import type { ErrorSource, KeyOptions } from '../types.js';
import { type Fields, hasOwn, indexCount, type Reader, readerOf, readField } from '../values.js';

export const KEY_RULES: Record<keyof KeyOptions, Rule> = {
  isExact: [`a boolean, ${SOURCE[0]}`, (value) => BOOLEAN[1](value) || SOURCE[1](value)],
  blacklist: STRINGS,
  blacklistError: SOURCE,
};

/** One such rule, in the three forms that a kind has. */
export interface KeyRule {
  test(object: Fields): boolean;
  emit(emitter: Emitter, at: Site): Code;
  walk(walk: Walk, found: Found, object: Fields, key: Key | null, parent: unknown): Found;
}

/** Up to this many declared keys, generated code compares one by one. */
const FEW = 24;

/** How many undeclared items of a typed array are listed. */
const MAX_INDEXES = 1000;

const WORDING = {
  'extra-key': ['this key is not declared', 'PropTypes.shape with isExact=true has extra (unallowed) props'],
  blacklisted: ['this key is blacklisted', 'Props from blacklist found, with keys'],
} as const;

/** A key whose getter throws is there all the same. */
function peek(object: Fields, key: string, read?: Reader): unknown {
  try {
    return readField(object, key, read);
  } catch {
    return object;
  }
}

function explain(
  code: keyof typeof WORDING,
  source: ErrorSource<never> | undefined,
  offenders: (object: Fields) => [string, unknown][],
): KeyRule['walk'] {
  const [message, heading] = WORDING[code];
  return (walk, found, prop, propName, props) => {
    const present = walk.isFull(found) ? [] : offenders(prop).filter(([, value]) => value !== undefined);
    if (present.length === 0) return found;
    const names = present.map(([name]) => name);
    const description = `${heading}: [${list(names, clip)}]`;
    const listed = code === 'extra-key' ? 'extraPropNames' : 'blacklistedPropsFound';
    const given = source ? resolveSource(source, () => ({ prop, propName, props, [listed]: names })) : undefined;
    let all = found;
    for (const [name, value] of present) {
      if (walk.isFull(all)) break;
      const problem = { code, value, subject: 'no such key', message, description };
      all = walk.add(all, name, [reword({ problem }, given)]);
    }
    return all;
  };
}

/** Refuses own enumerable string keys that are not among the fields. Its generated form leaves `indexCount` to the shape. */
export function exactRule(fields: readonly Field[], isExact: true | ErrorSource<never>): KeyRule {
  const names = fields.map(([name]) => name);
  const declared = new Set(names);
  return {
    test(object) {
      if (indexCount(object) > names.length) return false;
      let next = 0;
      for (const key in object) {
        // Data tends to have its keys in the spec's order, and then needs no lookup.
        if (key === names[next]) next++;
        else if (!declared.has(key) && hasOwn.call(object, key) && object[key] !== undefined) return false;
      }
      return true;
    },
    emit:
      GENERATES &&
      ((emitter, { value, fail }) => {
        const key = emitter.local('key');
        const refuse = code`if (${emitter.hasOwn(value, key)} && ${value}[${key}] !== undefined) ${fail}`;
        if (names.length <= FEW) {
          const comparisons = names.map((name) => code`${key} === ${quoted(name)}`);
          return code`
            for (const ${key} in ${value}) {
              ${names.length > 0 && code`if (${joined(comparisons, ' || ')}) continue;`}
              ${refuse}
            }`;
        }
        const [next, inOrder] = [emitter.local('next'), emitter.constant(names, 'names')];
        return code`
          let ${next} = 0;
          for (const ${key} in ${value}) {
            if (${next} < ${names.length} && ${key} === ${inOrder}[${next}]) ${next}++;
            else if (!${emitter.constant(declared, 'declared')}.has(${key})) ${refuse}
          }`;
      }),
    walk: explain('extra-key', isExact === true ? undefined : isExact, (object) => {
      const enough = names.length + MAX_INDEXES;
      if (indexCount(object) > enough) {
        const indexes = Array.from({ length: enough }, (_, index) => String(index));
        return indexes.filter((key) => !declared.has(key)).map((key) => [key, object[key]]);
      }
      const extra: [string, unknown][] = [];
      for (const key in object) {
        if (!declared.has(key) && hasOwn.call(object, key)) extra.push([key, peek(object, key)]);
      }
      return extra;
    }),
  };
}

/** The blacklist that the options ask for, unless it is empty. */
export function blacklistOf({ blacklist, blacklistError }: Partial<KeyOptions>): Blacklist | undefined {
  return blacklist?.length ? { keys: [...new Set(blacklist)], error: blacklistError } : undefined;
}

/** Refuses the listed keys, read as fields are. */
export function blacklistRule(blacklist: Blacklist): KeyRule {
  const keys = blacklist.keys.map((name) => ({ name, read: readerOf(name) }));
  return {
    test(object) {
      for (const { name, read } of keys) if (readField(object, name, read) !== undefined) return false;
      return true;
    },
    emit:
      GENERATES &&
      ((emitter, { value, fail }) =>
        code`${keys.map(({ name }) => code`if (${emitter.field(value, name)} !== undefined) ${fail}`)}`),
    walk: explain('blacklisted', blacklist.error, (object) => {
      const held = keys.map(({ name, read }): [string, unknown] => [name, peek(object, name, read)]);
      if (held.filter(([, value]) => value !== undefined).length < 2) return held;
      const order = Object.keys(object);
      return held.sort(([left], [right]) => order.indexOf(left) - order.indexOf(right));
    }),
  };
}
