// The generated statements that make the result for a plain object, `input`, once its fields are converted.
import { type Code, code, joined, quoted } from '../../engine/code.js';
import type { Emitter } from '../../engine/emitter.js';
import { defineOwn, type Fields, hasOwn, keepSparse } from '../../values.js';
import type { ObjectPlan } from '../plan/plan.js';

/** A field's name, and the variables for its value before and after. They are one if it is never converted. */
export interface FieldCode {
  readonly name: string;
  readonly given: Code;
  readonly value: Code;
}

/** Up to this many fields, a key is found by comparing it with each. */
const FEW = 12;

/** No input can hide a member of a DTO class. */
function copyUndeclared(plan: ObjectPlan, from: Fields, to: Fields, key: string, hasVerdict: boolean): void {
  if (!hasOwn.call(from, key)) return;
  keepSparse(to, key);
  if (!(key in to)) to[key] = from[key];
  else if (!plan.Class || (hasVerdict && plan.refuses(key))) defineOwn(to, key, from[key]);
}

/** An expression for the index of the field `key`. Data tends to be in the spec's order, so `next` is tried first. */
function indexOfKey(emitter: Emitter, fields: readonly FieldCode[]): Code {
  const names = emitter.constant(
    fields.map(({ name }) => name),
    'names',
  );
  const indexes = emitter.constant(new Map(fields.map(({ name }, index) => [name, index])), 'indexes');
  return code`next < ${fields.length} && key === ${names}[next] ? next : ${indexes}.get(key)`;
}

/** A loop that sets `hasMore` for an undeclared key, and clears `isInOrder` for a field that is out of its turn. */
function emitScan(emitter: Emitter, fields: readonly FieldCode[]): Code {
  if (fields.length > FEW) {
    return code`for (const key in input) {
      const index = ${indexOfKey(emitter, fields)};
      if (index === undefined) hasMore = true;
      else if (next++ !== index) isInOrder = false;
    }`;
  }
  const cases = fields.map(
    ({ name }, index) => code`case ${quoted(name)}: {
      if (next++ !== ${index}) isInOrder = false;
      break;
    }`,
  );
  return code`for (const key in input) {
    switch (key) {
      ${cases}
      default: hasMore = true;
    }
  }`;
}

/** Returns the object itself if nothing changes, or a literal if it has all its keys in the spec's order. */
function emitShortcuts(emitter: Emitter, { kept }: ObjectPlan, fields: readonly FieldCode[]): Code {
  const present = fields.map(({ value }) => code`${value} !== undefined`);
  return code`
    ${!kept && code`if (isSame) return input;`}
    let hasMore = false;
    let isInOrder = true;
    ${emitScan(emitter, fields)}
    if (isSame && !hasMore) return input;
    if (${joined([code`isInOrder`, kept?.size !== 0 && code`!hasMore`, ...present], ' && ')}) {
      return { ${joined(fields.map(({ name, value }) => code`${quoted(name)}: ${value}`))} };
    }
    next = 0;`;
}

/** Returns a new object, with the keys in the order of the input. `loop` opens a block that runs for each `key`. */
function emitCopy(emitter: Emitter, plan: ObjectPlan, fields: readonly FieldCode[], loop: Code): Code {
  const { kept, Class } = plan;
  const isWide = fields.length > FEW;
  const cases = fields.map(
    ({ name, given, value }, index) => code`case ${isWide ? index : quoted(name)}: {
      seen++;
      if (${value} !== undefined || ${given} === undefined) result[${quoted(name)}] = ${value};
      break;
    }`,
  );
  const ifKept = kept && code`if (${emitter.constant(kept, 'kept')}.has(key)) `;
  const copy = emitter.constant(copyUndeclared, 'copyUndeclared');
  const other = code`${ifKept}${copy}(${emitter.constant(plan, 'plan')}, input, result, key, conversion.hasVerdict);`;
  return code`
    const result = ${Class ? code`new ${emitter.constant(Class, 'Dto')}()` : code`{}`};
    let seen = 0;
    ${loop}
      ${isWide && code`const index = ${indexOfKey(emitter, fields)};`}
      ${isWide && code`if (index !== undefined) next = index + 1;`}
      switch (${isWide ? code`index` : code`key`}) {
        ${cases}
        ${kept?.size !== 0 && code`default: ${other}`}
      }
    }
    if (seen < ${fields.length}) {
      ${fields.map(({ name, value }) => code`if (${value} !== undefined) result[${quoted(name)}] = ${value};`)}
    }
    return result;`;
}

/** They read `isSame`, which tells that the input is an ordinary object and that no field has changed. */
export function emitResult(emitter: Emitter, plan: ObjectPlan, fields: readonly FieldCode[]): Code {
  return code`
    let next = 0;
    ${!plan.Class && emitShortcuts(emitter, plan, fields)}
    ${emitCopy(emitter, plan, fields, code`for (const key in input) {`)}`;
}

/** The same where the result is always a new object, and the input's keys are listed in `keys`. */
export function emitResultByKeys(emitter: Emitter, plan: ObjectPlan, fields: readonly FieldCode[]): Code {
  const loop = code`for (let at = 0; at < keys.length; at++) {
    const key = keys[at];`;
  return code`
    let next = 0;
    ${emitCopy(emitter, plan, fields, loop)}`;
}
