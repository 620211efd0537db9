import { passes } from '../engine/builder.js';
import { dropPromise, faultOfThrow, MUST_BE_SYNCHRONOUS } from '../engine/callbacks.js';
import { type Code, code } from '../engine/code.js';
import { fieldsOf } from '../engine/definition.js';
import { innerEntry } from '../engine/entries.js';
import { besideAt } from '../engine/exactness.js';
import type { Kind, Node } from '../engine/node.js';
import type { Found } from '../engine/walk.js';
import type { Fault, Problem } from '../errors/fault.js';
import type { ListInput } from '../input-types.js';
import { demandOrder, LENGTH, type Rule, readOptions } from '../options.js';
import type { Checker, Given, Infer, Spec, Under } from '../types.js';
import type { Nil } from '../values.js';
import { createChecker } from './checker.js';
import { createLayoutProbe } from './object-test.js';
import { createSeenTest } from './seen-keys.js';
import { toNode } from './spec.js';
import { lengthWords } from './strings.js';

type Unique = boolean | ((item: never) => unknown);

interface ArrayOptions<Item = never> {
  /** The fewest items. */
  minLength: number;
  /** The most items. */
  maxLength: number;
  /** `true`: no two items are the same, as in a Set. A function gives each item's key. */
  unique: boolean | ((item: Item) => unknown);
}

const RULES: Record<keyof ArrayOptions, Rule> = {
  minLength: LENGTH,
  maxLength: LENGTH,
  unique: ['a boolean or a function', (value) => typeof value === 'boolean' || typeof value === 'function'],
};

/** Makes a function that tells whether it has met an item's key before. */
function createRepeatTest(unique: Unique, count: number): (item: unknown) => boolean {
  const isSeen = createSeenTest(count);
  return (item) => {
    const key = typeof unique === 'function' ? unique(item as never) : item;
    if (key !== item && dropPromise(key)) throw new TypeError(MUST_BE_SYNCHRONOUS);
    return isSeen(key);
  };
}

function repeatFault(isRepeat: (item: unknown) => boolean, value: unknown): Fault | undefined {
  const message = 'it repeats an earlier item';
  const broken = ['unique', { uniqueItems: true }] as const;
  const problem: Problem = { code: 'value', broken, value, subject: 'unique item', message };
  try {
    return isRepeat(value) ? { problem } : undefined;
  } catch (thrown) {
    return faultOfThrow({ code: 'custom', value, subject: 'item with a key' }, thrown);
  }
}

function arrayKind(item: Node, min: number, max: number, unique: Unique): Kind {
  const isBounded = min > 0 || max < Infinity;
  const areUnique = (items: unknown[]): boolean => items.findIndex(createRepeatTest(unique, items.length)) < 0;
  return {
    definition: { type: 'array', item, minItems: min, maxItems: max, unique },
    form: 'items',
    children: [item],
    calls: typeof unique === 'function',
    refusesNil: true,
    expected: () => (isBounded ? `array of length ${lengthWords(min, max)}` : 'array'),
    entries: (depth) => [`Array<${innerEntry(item, depth)}>`],
    tighten: (tighten, outer) => arrayKind(tighten(item, besideAt(outer, 0)), min, max, unique),

    build(builder) {
      const { tracker } = builder;
      const step = builder.step(item);
      const longest = Math.min(max, builder.settings.maxItems);
      return (value, depth) => {
        if (!Array.isArray(value)) return false;
        const { length } = value;
        if (!(length >= min && length <= longest)) return false;
        if (tracker) tracker.fuel -= length;
        for (let index = 0; index < length; index++) {
          if (!passes(step, value[index], depth + 1, index, value)) return false;
        }
        return !unique || areUnique(value);
      };
    },

    emit:
      GENERATES &&
      ((emitter, at) => {
        const { value, fail } = at;
        const [length, index] = [emitter.local('length'), emitter.local('index')];
        const loop = (isUniform?: boolean): Code => code`
        for (let ${index} = 0; ${index} < ${length}; ${index}++) {
          ${emitter.child(item, at, 'item', code`${value}[${index}]`, index, isUniform)}
        }`;
        // Rows get a loop for few layouts and one for many. Where they hold loops themselves, that would multiply.
        const twoLoops = (): Code => code`
        if (${emitter.constant(createLayoutProbe(), 'haveFewLayouts')}(${value}, ${length})) {
          ${loop(true)}
        } else {
          ${loop(false)}
        }`;
        const areRows = fieldsOf(item)?.every(([, { height }]) => height === 0);
        // Each item of a required `lazy` is charged by the function that checks it.
        const isCharged = item.kind.resolve && item.presence === 'required' && !item.calls;
        return code`
        if (!Array.isArray(${value})) ${fail}
        const ${length} = ${value}.length;
        ${min > 0 && code`if (!(${length} >= ${min})) ${fail}`}
        if (!(${length} <= ${Math.min(max, emitter.settings.maxItems)})) ${fail}
        ${!isCharged && emitter.charge(length)}
        ${areRows ? twoLoops() : loop()}
        ${unique && code`if (!${emitter.constant(areUnique, 'areUnique')}(${value})) ${fail}`}`;
      }),

    walk(walk, subject, value) {
      if (!Array.isArray(value)) {
        const description = 'Prop must be an array (PropTypes.arrayOf requirement)';
        return [{ problem: { code: 'type', value, subject, description } }];
      }
      const { length } = value;
      let found: Found = walk.tooLong(value, length);
      if (found) return found;
      if (length < min || length > max) {
        const broken = ['length', { minItems: min || undefined, maxItems: max }] as const;
        found = [{ problem: { code: 'value', broken, value, subject, note: `length ${length}`, fits: true } }];
      }
      const isRepeat = unique && createRepeatTest(unique, length);
      for (let index = 0; index < length && !walk.isFull(found); index++) {
        const before = found?.length;
        found = walk.child(found, item, value, index);
        // Only an item that passes is sure to have a key.
        const fault = isRepeat && found?.length === before && repeatFault(isRepeat, value[index]);
        if (fault) found = walk.add(found, index, [fault]);
      }
      return found;
    },
  };
}

export function arrayOf<S extends Spec>(
  spec: S,
  options?: Given<ArrayOptions<Infer<S>>>,
): Checker<Infer<S>[], Nil, Under<'[]', S>, ListInput<S>> {
  const where = 'PropTypes.arrayOf';
  const { minLength = 0, maxLength = Infinity, unique = false } = readOptions<ArrayOptions>(where, options, RULES);
  demandOrder(where, minLength, maxLength);
  return createChecker(arrayKind(toNode(spec, where), minLength, maxLength, unique));
}
