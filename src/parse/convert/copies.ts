// Copies of objects that belong to a class.
import { classOf, type Fields, isError, tagOf } from '../../values.js';
import { remember } from '../remember.js';
import type { Conversion } from './conversion.js';

/** The use of an instance's private field or method, as it is written or as tsc, esbuild, Babel or SWC compile it. */
const PRIVATE_FIELD = /\b[a-z]\w*\.#[\w$]|_(?:classPrivate|private(?:Add|Get)|class_private_)/;
const NATIVE = /\[native code\]\s*\}\s*$/;

/** What a class keeps outside the keys of its instances. */
type State = 'private' | 'native' | 'none';

const states = new WeakMap<object, State>();

function stateOf(prototype: object | null): State {
  if (!prototype || !Object.getPrototypeOf(prototype)) return 'none';
  return remember(states, prototype, readState);
}

function readState(prototype: object): State {
  const maker = classOf(prototype);
  const text = maker ? Function.prototype.toString.call(maker) : '';
  if (PRIVATE_FIELD.test(text)) return 'private';
  return NATIVE.test(text) ? 'native' : stateOf(Object.getPrototypeOf(prototype));
}

/** Whether the object's methods need more of it than its keys. Those of `process.env` and of an Error do not. */
export function hasHiddenState(object: object): boolean {
  const state = stateOf(Object.getPrototypeOf(object));
  return state === 'native' ? tagOf.call(object) !== '[object Object]' && !isError(object) : state === 'private';
}

/** Makes `values` a copy of the object. Where the methods of such a copy would throw, that is an issue. */
export function asCopyOf(conversion: Conversion, object: object, values: Fields): unknown {
  if (!hasHiddenState(object)) return Object.setPrototypeOf(values, Object.getPrototypeOf(object));
  const message = 'parsing would have to copy it, which would lose its private fields; give a plain object';
  return conversion.failWith(object, { code: 'type', subject: 'object that can be copied', message, isBug: true });
}
