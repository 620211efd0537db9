import { passes } from '../engine/builder.js';
import { fieldsOf } from '../engine/definition.js';
import { innerEntry } from '../engine/entries.js';
import type { Kind, Node } from '../engine/node.js';
import type { Found } from '../engine/walk.js';
import { demandOrder, LENGTH, readOptions } from '../options.js';
import type { Checker, Given, Infer, Spec, Under } from '../types.js';
import type { Nil } from '../values.js';
import { createChecker } from './checker.js';
import { createLayoutProbe } from './object-test.js';
import { toNode } from './spec.js';
import { lengthWords } from './strings.js';

interface Lengths {
  minLength: number;
  maxLength: number;
}

function arrayKind(item: Node, min: number, max: number): Kind {
  const isBounded = min > 0 || max < Infinity;
  return {
    definition: { type: 'array', item, minItems: min, maxItems: max },
    form: 'items',
    children: [item],
    refusesNil: true,
    expected: () => (isBounded ? `array of length ${lengthWords(min, max)}` : 'array'),
    entries: (depth) => [`Array<${innerEntry(item, depth)}>`],
    tighten: (tighten) => arrayKind(tighten(item), min, max),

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
        return true;
      };
    },

    emit(emitter, at) {
      const { value, fail } = at;
      const [length, index] = [emitter.local(), emitter.local()];
      const loop = (isUniform?: boolean): string =>
        `for(let ${index}=0;${index}<${length};${index}++){${emitter.child(item, at, `${value}[${index}]`, index, isUniform)}}`;
      // Rows get a loop for few layouts and one for many. Where they hold loops themselves, that would multiply.
      const areRows = fieldsOf(item)?.every(([, { height }]) => height === 0);
      const loops = areRows
        ? `if(${emitter.constant(createLayoutProbe())}(${value},${length})){${loop(true)}}else{${loop(false)}}`
        : loop();
      // Each item of a required `lazy` is charged by the function that checks it.
      const isCharged = item.kind.resolve && item.presence === 'required' && !item.calls;
      const longest = emitter.literal(Math.min(max, emitter.settings.maxItems));
      const isLongEnough = min > 0 ? `${length}>=${emitter.literal(min)}&&` : '';
      return `if(!Array.isArray(${value}))${fail}
        const ${length}=${value}.length;if(!(${isLongEnough}${length}<=${longest}))${fail}${isCharged ? '' : emitter.charge(length)}${loops}`;
    },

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
      for (let index = 0; index < length && !walk.isFull(found); index++) found = walk.child(found, item, value, index);
      return found;
    },
  };
}

export function arrayOf<S extends Spec>(spec: S, options?: Given<Lengths>): Checker<Infer<S>[], Nil, Under<'[]', S>> {
  const where = 'PropTypes.arrayOf';
  const rules = { minLength: LENGTH, maxLength: LENGTH };
  const { minLength = 0, maxLength = Infinity } = readOptions<Lengths>(where, options, rules);
  demandOrder(where, minLength, maxLength);
  return createChecker(arrayKind(toNode(spec, where), minLength, maxLength));
}
