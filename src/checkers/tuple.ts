import { passes } from '../engine/builder.js';
import { code } from '../engine/code.js';
import { innerEntry } from '../engine/entries.js';
import { besideAt } from '../engine/exactness.js';
import type { Kind, Node } from '../engine/node.js';
import type { Found } from '../engine/walk.js';
import type { InputOf } from '../input-types.js';
import type { Checker, Infer, PassesUndefined, Spec, UnderFields } from '../types.js';
import type { Nil } from '../values.js';
import { createChecker } from './checker.js';
import { toNodes } from './spec.js';

type Items<Specs> = { -readonly [Index in keyof Specs]: Infer<Specs[Index]> };

/** Any position may have a default, so all are optional. */
type ItemInputs<Specs> = { -readonly [Index in keyof Specs]?: InputOf<Specs[Index]> };

/** Positions at the end that allow undefined may be left out. */
type InferTuple<Specs, Tail extends unknown[] = []> = Specs extends readonly [...infer Front, infer Last]
  ? PassesUndefined<Last> extends true
    ? InferTuple<Front, [Infer<Last>?, ...Tail]>
    : [...Items<Front>, Infer<Last>, ...Tail]
  : Specs extends readonly []
    ? Tail
    : Items<Specs>;

function tupleKind(items: readonly Node[]): Kind {
  return {
    definition: { type: 'tuple', items },
    form: 'items',
    children: items,
    refusesNil: true,
    expected: () => `tuple of length ${items.length}`,
    entries: (depth) => [`[${items.map((item) => innerEntry(item, depth)).join(', ')}]`],
    tighten: (tighten, outer) => tupleKind(items.map((item, index) => tighten(item, besideAt(outer, index)))),

    build(builder) {
      const steps = items.map((item) => builder.step(item));
      const longest = Math.min(items.length, builder.settings.maxItems);
      return (value, depth) => {
        if (!Array.isArray(value) || !(value.length <= longest)) return false;
        let index = 0;
        for (const step of steps) if (!passes(step, value[index], depth + 1, index++, value)) return false;
        return true;
      };
    },

    emit:
      GENERATES &&
      ((emitter, at) => {
        const { value, fail } = at;
        const longest = Math.min(items.length, emitter.settings.maxItems);
        return code`
        if (!(Array.isArray(${value}) && ${value}.length <= ${longest})) ${fail}
        ${items.map((item, index) => emitter.child(item, at, 'item', code`${value}[${index}]`, code`${index}`))}`;
      }),

    walk(walk, subject, value) {
      if (!Array.isArray(value)) return [{ problem: { code: 'type', value, subject } }];
      const { length } = value;
      let found: Found = walk.tooLong(value, length);
      if (found) return found;
      if (length > items.length) {
        const broken = ['length', { maxItems: items.length }] as const;
        found = [{ problem: { code: 'value', broken, value, subject, note: `length ${length}`, fits: true } }];
      }
      for (const [index, item] of items.entries())
        if (!walk.isFull(found)) found = walk.child(found, item, value, index);
      return found;
    },
  };
}

export function tuple<const Specs extends readonly Spec[]>(
  specs: Specs,
): Checker<InferTuple<Specs>, Nil, UnderFields<Specs, Extract<keyof Specs, `${number}`>>, ItemInputs<Specs>> {
  return createChecker(tupleKind(toNodes(specs, 'PropTypes.tuple')));
}
