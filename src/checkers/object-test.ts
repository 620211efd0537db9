// The generated test that a value is an object and no array, which is a third of what a small shape costs.
//
// Reading `length` is free while the optimiser knows an object's layout, and `Array.isArray` never is. So only a value
// that has a length gets the whole test. Past four layouts that read is the slower one.
import { type Code, code } from '../engine/code.js';
import type { Field, ShapeDefinition } from '../engine/definition.js';
import type { Emitter, Site } from '../engine/emitter.js';
import { isAlwaysRequired } from '../engine/node.js';
import { indexCount, isObject } from '../values.js';

const MAX_LAYOUTS = 4;
const ROWS_LOOKED_AT = 256;

/** Makes a function that guesses whether rows have few layouts, from the first that it sees. No verdict depends on it. */
export function createLayoutProbe(): (rows: readonly unknown[], length: number) => boolean {
  const layouts = new Set<string>();
  let left = ROWS_LOOKED_AT;
  let isUniform = true;
  const look = (rows: readonly unknown[], length: number): void => {
    try {
      for (let index = 0; index < length && left-- > 0; index++) {
        // Not `rows[index]`, which could call a getter one more time.
        const row: unknown = Object.getOwnPropertyDescriptor(rows, index)?.value;
        if (isObject(row) && indexCount(row) === 0) layouts.add(Object.keys(row).slice(0, 32).join());
      }
    } catch {
      // A proxy has thrown, and the check will meet it too.
    }
    isUniform = layouts.size <= MAX_LAYOUTS;
    if (!isUniform) left = 0;
    if (left <= 0) layouts.clear();
  };
  return (rows, length) => {
    if (left > 0) look(rows, length);
    return isUniform;
  };
}

/** No number, boolean, symbol or bigint can pass the shape's first field. */
function refusesPrimitives([first]: readonly Field[]): boolean {
  const isInherited = (name: string): boolean =>
    [0, true, Symbol.iterator, 0n].some((primitive) => name in Object(primitive));
  return !!first && isAlwaysRequired(first[1]) && !isInherited(first[0]);
}

export function emitObjectTest(
  emitter: Emitter,
  { value, fail, isUniform }: Site,
  { fields, isExact }: ShapeDefinition,
): Code {
  const length = emitter.local('length');
  const fits = emitter.constant(
    isExact ? (object: unknown) => isObject(object) && indexCount(object) <= fields.length : isObject,
    'isObject',
  );
  if (isUniform === false) return code`if (!${fits}(${value})) ${fail}`;
  // In a loop each test counts. Null makes the read throw, a string has a length, and the other primitives lack
  // the first field.
  const skipsType = isUniform && refusesPrimitives(fields);
  const isDoubtful = code`${length} !== undefined${skipsType && code` || typeof ${value} === 'function'`}`;
  return code`
    ${!skipsType && code`if (typeof ${value} !== 'object' || ${value} === null) ${fail}`}
    let ${length} = 0;
    try {
      ${length} = ${value}.length;
    } catch {}
    if ((${isDoubtful}) && !${fits}(${value})) ${fail}`;
}
