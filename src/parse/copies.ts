// Copies of objects that belong to a class.
import { classOf, type Fields, isError } from '../values.js';
import type { Conversion } from './conversion.js';

/** A private field as it is written, or as tsc, esbuild, Babel or SWC compile it. Or a built-in class. */
const HIDDEN_STATE = /\bthis\.#|_(?:classPrivateField|private(?:Add|Get)|class_private_field)|\[native code\]\s*\}\s*$/;

const verdicts = new WeakMap<object, boolean>();

/** Whether the methods of this prototype need more of an object than its keys. */
export function hasHiddenState(prototype: object | null): boolean {
  if (!prototype || !Object.getPrototypeOf(prototype)) return false;
  if (!verdicts.has(prototype)) {
    const maker = classOf(prototype);
    const isHidden = !!maker && HIDDEN_STATE.test(Function.prototype.toString.call(maker));
    verdicts.set(prototype, isHidden || hasHiddenState(Object.getPrototypeOf(prototype)));
  }
  return !!verdicts.get(prototype);
}

/** Makes `values` a copy of the object. Where the methods of such a copy would throw, that is an issue. */
export function asCopyOf(conversion: Conversion, object: object, values: Fields): unknown {
  const prototype = Object.getPrototypeOf(object);
  if (!hasHiddenState(prototype) || isError(object)) return Object.setPrototypeOf(values, prototype);
  const message = 'parsing would have to copy it, which would lose its private fields; give a plain object';
  return conversion.fail(object, [
    { problem: { code: 'type', value: object, subject: 'object that can be copied', message, isBug: true } },
  ]);
}
