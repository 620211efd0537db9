import { code } from '../engine/code.js';
import { leafKind } from '../engine/leaf.js';
import { matchingDefinition } from '../json-schema/patterns.js';
import { demand, demandOrder, LENGTH, mistake } from '../options.js';
import type { StringChecker } from '../types.js';
import { isRegExp } from '../values.js';
import { createChecker } from './checker.js';
import { STRING } from './primitives.js';

/** Words for a length: `2 to 5`, `at least 2`. */
export function lengthWords(min: number, max: number): string {
  if (max === Infinity) return `at least ${min}`;
  return min === max ? `${min}` : min === 0 ? `at most ${max}` : `${min} to ${max}`;
}

export function stringMatching(regex: RegExp): StringChecker {
  demand('PropTypes.stringMatching', 'the pattern', regex, ['a RegExp', isRegExp]);
  // A copy, so that neither side sees the other's `lastIndex`.
  const pattern = new RegExp(regex.source, regex.flags.replace('g', ''));
  const test = (text: string): boolean => {
    pattern.lastIndex = 0;
    return pattern.test(text);
  };
  return createChecker(
    leafKind<string>({
      ...STRING,
      definition: matchingDefinition(pattern),
      expected: `string matching ${regex}`,
      entries: [`string: ${regex}`],
      refinements: [
        {
          note: 'no match',
          broken: ['pattern', { pattern: regex.source }],
          test,
          emit:
            GENERATES && !pattern.sticky
              ? (text, emitter) => code`${emitter.constant(pattern, 'pattern')}.test(${text})`
              : undefined,
        },
      ],
    }),
  );
}

export function stringLength(...bounds: [min: number, max?: number]): StringChecker {
  const where = 'PropTypes.stringLength';
  const [min, max = Infinity] = bounds;
  if (bounds.length > 2) mistake(where, `it takes 1 or 2 bounds, not ${bounds.length}`);
  demand(where, 'the minimum', min, LENGTH);
  demand(where, 'the maximum', max, LENGTH);
  demandOrder(where, min, max);
  const isOpen = max === Infinity;
  return createChecker(
    leafKind<string>({
      ...STRING,
      definition: { type: 'string', minLength: min, maxLength: max },
      expected: `string of length ${lengthWords(min, max)}`,
      entries: [`string: ${isOpen ? `length ≥ ${min}` : `${min} ≤ length ≤ ${max}`}`],
      refinements: [
        {
          note: 'wrong length',
          broken: ['length', { minLength: min || undefined, maxLength: max }],
          test: (text) => text.length >= min && text.length <= max,
          emit: GENERATES && ((text) => code`${text}.length >= ${min}${!isOpen && code` && ${text}.length <= ${max}`}`),
        },
      ],
    }),
  );
}
