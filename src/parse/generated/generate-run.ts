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
  readonly passes: (value: unknown) => boolean;
  readonly accept: (value: unknown) => Result;
  readonly refuseUnread: (conversion: Conversion, input: unknown, thrown: unknown) => Result;
  readonly refuseValue: (conversion: Conversion, input: unknown, nested: unknown, value: unknown) => Result;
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
          value = convert(nested, conversion, null, null);
        }
      } catch (thrown) {
        return refuseUnread(conversion, input, thrown);
      }
      return conversion.isSound && passes(value) ? accept(value) : refuseValue(conversion, input, nested, value);
    };`;
  return generate('parse', script, steps);
}
