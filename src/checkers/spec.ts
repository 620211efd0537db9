import { leafKind } from '../engine/leaf.js';
import { createNode, type Node } from '../engine/node.js';
import { accessors, literal } from '../errors/text.js';
import { mistake } from '../options.js';
import { internalKey } from '../shared.js';
import { type Fields, isClass, isPlainObject } from '../values.js';
import { NODE } from './checker.js';
import { bareSchemaNode, isStandardSchema } from './foreign.js';
import { shapeKind } from './shape-kind.js';

/** Marks the members of `PropTypes` that must be called. It holds the member's name. */
export const FACTORY: unique symbol = internalKey('factory') as never;

function read(holder: unknown, key: symbol): unknown {
  return (holder as Record<symbol, unknown> | undefined)?.[key];
}

export function isChecker(spec: unknown): boolean {
  return read(spec, NODE) !== undefined;
}

/** Marks what `dtoOf` of `propguard/dev` gives in a production build. */
const DEV_DTO = Symbol.for('propguard.devDto');

/** The node of a DTO class, or `undefined` for anything else. */
export function dtoNode(type: unknown): Node | undefined {
  if (typeof type !== 'function' || !type.prototype) return undefined;
  return read(type, DEV_DTO) ? standInNode('dtoOf') : (read(type, NODE) as Node | undefined);
}

export function isFieldsMap(spec: unknown): spec is Fields {
  return isPlainObject(spec) && !isStandardSchema(spec);
}

/** The production stand-in for a dev checker is a function that answers every key with itself. */
function standInNode(where: string): Node {
  const test = (): never => mistake(where, "'propguard/dev' resolved to its production build, which cannot check");
  return createNode(
    { ...leafKind({ definition: { type: 'callback' }, expected: 'nothing', test }), names: test },
    { isDev: true, presence: 'required' },
  );
}

function whyNoSpec(spec: unknown): string {
  if (spec === undefined) {
    return 'the spec is undefined; look for a typo such as .isRequierd, or use PropTypes.lazy for an import cycle';
  }
  const factory = read(spec, FACTORY);
  if (factory) return `PropTypes.${factory} must be called, as in PropTypes.${factory}(...)`;
  if (typeof spec === 'function' && isClass(spec)) {
    return 'a class is no spec; write its fields as PropTypes.shape({ ... }), or use PropTypes.instanceOf or dtoOf';
  }
  if (typeof spec === 'function') {
    return 'a function is no spec; wrap it in PropTypes.custom, PropTypes.validator or PropTypes.instanceOf';
  }
  const fix = Array.isArray(spec) ? 'PropTypes.arrayOf or PropTypes.tuple' : 'a checker, a schema or an object of them';
  return `${literal(spec)} is no spec; use ${fix}`;
}

/** A spread copies what marks a checker or a schema, so the result would be taken for it and the fields beside it lost. */
export function refuseSpread(spec: Fields, where: string): void {
  const isSpread =
    Object.getOwnPropertySymbols(spec).some(({ description }) => /^propguard[.@]/.test(description ?? '')) ||
    (isStandardSchema(spec) &&
      Object.values(Object.getOwnPropertyDescriptors(spec)).some(({ value }) => isChecker(value)));
  if (isSpread)
    mistake(where, 'a checker or a schema cannot be spread into fields; use PropTypes.extend(base, fields)');
}

/** The node of a spec. `where` names its place for a `SpecError`. */
export function toNode(spec: unknown, where: string, enclosing: readonly unknown[] = []): Node {
  if (isPlainObject(spec)) refuseSpread(spec, where);
  const node = read(spec, NODE);
  if (node) return node === spec ? standInNode(where) : (node as Node);
  if (isStandardSchema(spec)) return bareSchemaNode(spec, where);
  if (!isPlainObject(spec)) return dtoNode(spec) ?? mistake(where, whyNoSpec(spec));
  if (enclosing.includes(spec)) mistake(where, 'the spec contains itself; use PropTypes.lazy');
  const kind = shapeKind({ type: 'shape', fields: toFields(spec, where, enclosing) });
  return createNode(Object.assign(kind, { origin: spec }), { presence: 'required' });
}

/** The fields of a fields map, in order. */
export function toFields(fields: Fields, where: string, enclosing: readonly unknown[] = []): [string, Node][] {
  if (Object.getOwnPropertySymbols(fields).length > 0) mistake(where, 'a field name must be a string, not a symbol');
  const inside = [...enclosing, fields];
  return Object.entries(fields).map(([name, spec]) => {
    // Naming the place costs more than the rest, and only a spec that is no checker can need it.
    const place =
      isChecker(spec) && !isPlainObject(spec)
        ? where
        : `${where}${enclosing.length > 0 ? '' : ' at '}${accessors([name])}`;
    return [name, toNode(spec, place, inside)];
  });
}

/** The nodes of a list of specs. */
export function toNodes(specs: unknown, where: string): Node[] {
  if (!Array.isArray(specs)) mistake(where, `it takes an array of specs, but got ${literal(specs)}`);
  return Array.from(specs, (spec, index) => toNode(spec, `${where}, spec ${index + 1}`));
}
