import { passes } from '../engine/builder.js';
import { createChecker } from '../engine/checker.js';
import { conditionSource } from '../engine/leaf.js';
import type { Kind, Node } from '../engine/node.js';
import { isFieldsMap, toFields } from '../engine/spec.js';
import { type Fields, isObject, readerOf, readField } from '../engine/values.js';
import type { Found } from '../engine/walk.js';
import { demand, mistake, readOptions } from '../options.js';
import type { Checker, ErrorSource, FieldsMap, Given, InferFields, KeyOptions } from '../types.js';
import { blacklistRule, exactRule, KEY_RULES, type KeyRule } from './keys.js';
import { OBJECT, type ObjectType } from './objects.js';

interface Shape {
  readonly fields: readonly (readonly [string, Node])[];
  readonly type?: ObjectType;
  /** `false` opts out of an `isExact` from outside; `undefined` leaves it open. */
  readonly isExact?: boolean | ErrorSource<never> | undefined;
  readonly blacklists?: readonly KeyRule[];
}

const NO_OBJECT =
  'The shape container must be a plain object (both "props" and "shape" are really synonymous to plainObject)';

export function shapeKind(shape: Shape): Kind {
  const { fields, type = OBJECT, isExact, blacklists = [] } = shape;
  const rules = isExact ? [exactRule(fields, isExact), ...blacklists] : blacklists;
  const readers = fields.map(([name]) => readerOf(name));
  return {
    form: 'fields',
    fields,
    children: fields.map(([, node]) => node),
    refusesNil: true,
    expected: () => type.expected,
    entries: () => ['Object'],
    forbid: (rule) => shapeKind({ ...shape, blacklists: [rule, ...blacklists] }),
    tighten: (tighten, outer) =>
      shapeKind({
        ...shape,
        // A shape's own error source stays; a plain `true` takes the one from outside.
        isExact: isExact === undefined || isExact === true ? outer.isExact : isExact,
        fields: outer.deep ? fields.map(([name, node]) => [name, tighten(node)]) : fields,
      }),

    build(builder) {
      const steps = fields.map(([name, node], index) => ({ name, read: readers[index], step: builder.step(node) }));
      return (value, depth) => {
        if (!(type === OBJECT ? isObject(value) : type.test(value))) return false;
        const object = value as Fields;
        for (const rule of rules) if (!rule.test(object)) return false;
        for (const { name, read, step } of steps) {
          if (!passes(step, readField(object, name, read), depth + 1, name, object)) return false;
        }
        return true;
      };
    },

    emit(emitter, at) {
      const checks = [
        `if(!(${conditionSource(type, at.value, emitter)}))${at.fail}`,
        ...rules.map((rule) => rule.emit(emitter, at)),
        ...fields.map(([name, node]) => emitter.child(node, at, emitter.field(at.value, name), emitter.literal(name))),
      ];
      return checks.join('');
    },

    walk(walk, subject, value, key, parent) {
      if (!type.test(value)) return [{ problem: { code: 'type', value, subject, description: NO_OBJECT } }];
      const object = value as Fields;
      let found: Found;
      for (const rule of rules) found = rule.walk(walk, found, object, key, parent);
      for (let index = 0; index < fields.length && !walk.isFull(found); index++) {
        const field = fields[index] as Shape['fields'][number];
        found = walk.child(found, field[1], object, field[0], readers[index]);
      }
      return found;
    },
  };
}

/** The kind for fields and options as a user wrote them. */
function readShape(where: string, fields: unknown, options: Partial<KeyOptions>, type: ObjectType): Kind {
  demand(where, 'the fields', fields, ['a plain object of specs', isFieldsMap]);
  const [{ isExact }, rule] = [options, blacklistRule(options)];
  return shapeKind({ fields: toFields(fields as Fields, where), type, isExact, blacklists: rule && [rule] });
}

/** `shape`, for one idea of what an object is. */
export function shapeFor(
  type: ObjectType,
): <F extends FieldsMap>(fields: F, options?: Given<KeyOptions>) => Checker<InferFields<F>> {
  const where = 'PropTypes.shape';
  return (fields, options) =>
    createChecker(readShape(where, fields, readOptions<KeyOptions>(where, options, KEY_RULES), type));
}

/** `exact`, for one idea of what an object is. */
export function exactFor(type: ObjectType): <F extends FieldsMap>(fields: F) => Checker<InferFields<F>> {
  const where = 'PropTypes.exact';
  return (fields, options?: unknown) => {
    if (options) mistake(where, 'it takes no options; use PropTypes.shape');
    return createChecker(readShape(where, fields, { isExact: true }, type));
  };
}
