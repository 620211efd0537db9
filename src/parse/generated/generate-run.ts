// The steps of `Parser.parse` with call sites of their own, into which one spec's conversion and check are inlined.
import { code } from '../../engine/code.js';
import { generate } from '../../engine/generate.js';
import type { Conversion } from '../convert/conversion.js';
import type { Convert } from './generate.js';

type Steps<Result> = {
  readonly begin: () => Conversion;
  /** Present for a source that has keys to read. */
  readonly read: ((conversion: Conversion, input: unknown) => unknown) | undefined;
  readonly convert: Convert;
  /** A shortcut past `read` and `convert`, which gives `undefined` for an input that it does not take. */
  readonly convertBare: Convert | undefined;
  /** For an input of which a part could not be read. */
  readonly convertInFull: (conversion: Conversion, nested: unknown) => unknown;
  readonly passes: (value: unknown) => boolean;
  readonly accept: (value: unknown) => Result;
  readonly refuseUnread: (input: unknown, thrown: unknown) => Result;
  readonly refuseValue: (value: unknown, nested: unknown) => Result;
};

export function generateRun<Result>(steps: Steps<Result>): ((input: unknown) => Result) | undefined {
  const script = code`
    return function parse(input) {
      const conversion = begin();
      let nested = input;
      let value;
      try {
        ${steps.convertBare && code`value = convertBare(input, conversion);`}
        if (value === undefined) {
          ${steps.read && code`nested = read(conversion, input);`}
          value = conversion.failed === 0 ? convert(nested, conversion, null, null) : convertInFull(conversion, nested);
        }
      } catch (thrown) {
        return refuseUnread(input, thrown);
      }
      return conversion.failed === 0 && passes(value) ? accept(value) : refuseValue(value, nested);
    };`;
  return generate('parse', script, steps);
}
