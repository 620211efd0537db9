import { passes } from '../engine/builder.js';
import { code, quoted } from '../engine/code.js';
import { type Field, fieldsOf, layersOf, type ShapeDefinition } from '../engine/definition.js';
import { besideAt } from '../engine/exactness.js';
import { emitCondition } from '../engine/leaf.js';
import { createNode, type Exactness, isAlwaysRequired, type Kind, type Tighten } from '../engine/node.js';
import type { Found } from '../engine/walk.js';
import { type Fields, isObject, isPromise, readerOf, readField } from '../values.js';
import { blacklistRule, exactRule } from './keys.js';
import { emitObjectTest } from './object-test.js';
import { FORGOTTEN_AWAIT, OBJECT, PLAIN_OBJECT } from './objects.js';
import { anyKind } from './primitives.js';

const NO_OBJECT =
  'The shape container must be a plain object (both "props" and "shape" are really synonymous to plainObject)';

function tightenShape(definition: ShapeDefinition, tighten: Tighten, outer: Exactness): ShapeDefinition {
  const { isExact } = definition;
  let { fields } = definition;
  if (outer.deep) fields = fields.map(([name, node]) => [name, tighten(node, besideAt(outer, name))]);
  // A shape's own error source stays; a plain `true` takes the one from outside.
  if (isExact !== undefined) return { ...definition, fields, isExact: isExact === true ? outer.isExact : isExact };
  if (outer.isClosed) return { ...definition, fields };
  const all = new Map(fields);
  for (const other of layersOf(outer.beside, true)) {
    for (const [name] of fieldsOf(other) ?? []) if (!all.has(name)) all.set(name, createNode(anyKind));
  }
  return { ...definition, fields: [...all], isExact: outer.isExact };
}

export function shapeKind(definition: ShapeDefinition): Kind {
  const { fields, isPlain, isExact, blacklists = [] } = definition;
  const type = isPlain ? PLAIN_OBJECT : OBJECT;
  const rules = [...(isExact ? [exactRule(fields, isExact)] : []), ...blacklists.map(blacklistRule)];
  const readers = fields.map(([name]) => readerOf(name));
  // A promise has none of the fields, so it would pass where all may be missing.
  const fearsPromise = !isPlain && !fields.some(([, node]) => isAlwaysRequired(node));
  const isUnawaited = (object: Fields): boolean =>
    'then' in object &&
    isPromise(object) &&
    fields.every(([name], index) => readField(object, name, readers[index]) === undefined);
  return {
    definition,
    form: 'fields',
    children: fields.map(([, node]) => node),
    refusesNil: true,
    expected: () => type.expected,
    entries: () => ['Object'],
    forbid: (blacklist) => shapeKind({ ...definition, blacklists: [blacklist, ...blacklists] }),
    tighten: (tighten, outer) => shapeKind(tightenShape(definition, tighten, outer)),

    build(builder) {
      const steps = fields.map(([name, node], index) => ({ name, read: readers[index], step: builder.step(node) }));
      return (value, depth) => {
        if (!(isPlain ? type.test(value) : isObject(value))) return false;
        const object = value as Fields;
        if (fearsPromise && isUnawaited(object)) return false;
        for (const rule of rules) if (!rule.test(object)) return false;
        for (const { name, read, step } of steps) {
          if (!passes(step, readField(object, name, read), depth + 1, name, object)) return false;
        }
        return true;
      };
    },

    emit:
      GENERATES &&
      ((emitter, at) => {
        const { value, fail } = at;
        const unawaited = fearsPromise && emitter.constant(isUnawaited, 'isUnawaited');
        return code`
        ${isPlain ? code`if (!${emitCondition(type, value, emitter)}) ${fail}` : emitObjectTest(emitter, at, definition)}
        ${unawaited && code`if ('then' in ${value} && ${unawaited}(${value})) ${fail}`}
        ${rules.map((rule) => rule.emit(emitter, at))}
        ${fields.map(([name, node]) => emitter.child(node, at, name, emitter.field(value, name), quoted(name)))}`;
      }),

    walk(walk, subject, value, key, parent) {
      if (!type.test(value)) return [{ problem: { code: 'type', value, subject, description: NO_OBJECT } }];
      const object = value as Fields;
      if (fearsPromise && isUnawaited(object))
        return [{ problem: { code: 'type', value, subject, ...FORGOTTEN_AWAIT } }];
      let found: Found;
      for (const rule of rules) found = rule.walk(walk, found, object, key, parent);
      for (let index = 0; index < fields.length && !walk.isFull(found); index++) {
        const field = fields[index] as Field;
        found = walk.child(found, field[1], object, field[0], readers[index]);
      }
      return found;
    },
  };
}
