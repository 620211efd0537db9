// The start-up report: inputs that nothing checks, and classes that look checked and are not.
import { Logger } from '@nestjs/common';
import { dtoNode } from '../../../src/checkers/spec.js';
import { type Node, partsOf } from '../../../src/engine/node.js';
import { mistake } from '../../../src/options.js';
import type { Handler, Input } from '../handler.js';
import { metadataOf, SWAGGER } from '../internals.js';
import type { PropguardModuleOptions } from '../options.js';
import { classValidatorRules, hasOtherRules } from './pipes.js';

type Class = new () => object;

/** Types that stand for no DTO. A gRPC stream is an Observable. */
const NO_DTOS = [
  'Object',
  'String',
  'Number',
  'Boolean',
  'BigInt',
  'Symbol',
  'Array',
  'Date',
  'Buffer',
  'Uint8Array',
  'Promise',
  'Observable',
];

function labelOf({ name, guarded }: Handler, { index, origin }: Input): string {
  const parameter = guarded?.names[index];
  return `${name}(), parameter ${index + 1}${parameter ? ` (${parameter})` : ''}: ${origin.in}${origin.name ? ` "${origin.name}"` : ''}`;
}

/** Why the parameter's type looks like a check and is none, if it does. */
function emptyType({ type, index }: Input, { types }: Handler): string | undefined {
  if (type === undefined)
    return types && index < types.length ? 'its type is undefined; is there an import cycle?' : undefined;
  if (typeof type !== 'function' || !type.prototype || NO_DTOS.includes(type.name)) return undefined;
  if (type.name === 'Function') return 'its class is lost; is it imported with import type?';
  if (dtoNode(type)) return `${type.name} is from 'propguard/dev', and so is empty in production`;
  return `${type.name} has neither a spec nor class-validator's rules`;
}

/** Why nothing checks the input, if that is to be said. */
function whyUnchecked(handler: Handler, input: Input, hasPipes: boolean, coversAll: boolean): string | undefined {
  if (input.specFrom || input.entry.pipes?.length) return undefined;
  const isCovered = coversAll || !!handler.guarded;
  if (hasOtherRules(input)) return isCovered && !hasPipes ? 'no pipe is there to apply its rules' : undefined;
  return emptyType(input, handler) ?? (isCovered ? 'it has no spec' : undefined);
}

/** The DTO classes in the specs, at any depth, with the names of their fields. */
function dtoClassesIn(nodes: readonly Node[]): Map<Class, string[]> {
  const classes = new Map<Class, string[]>();
  const all = new Set(nodes);
  for (const { kind } of all) {
    const { definition } = kind;
    if (definition.type === 'shape' && definition.Class)
      classes.set(
        definition.Class,
        definition.fields.map(([name]) => name),
      );
    // A `lazy` that makes a new spec each time has no end.
    if (all.size < nodes.length + 100_000) for (const part of partsOf(kind)) all.add(part);
  }
  return classes;
}

/** What a DTO class has beside its spec. */
function strayFields(Class: Class, fields: readonly string[]): string[] {
  if (classValidatorRules(Class).length > 0) {
    const why = "ValidationPipe's whitelist would drop the fields of its spec, and strip the others";
    mistake(
      'PropguardModule',
      `${Class.name} has both a spec and class-validator's decorators; ${why}. Move its rules into the spec`,
    );
  }
  const documented = metadataOf<string[]>(SWAGGER.properties, Class.prototype)?.map((key) => key.slice(1)) ?? [];
  const own = Object.entries(new Class()).filter(([, value]) => typeof value !== 'function');
  const stray = [...new Set([...own.map(([key]) => key), ...documented.filter((key) => !(key in Class.prototype))])];
  return stray
    .filter((key) => !fields.includes(key))
    .map((key) => `${Class.name}.${key}: this field is not in the class's spec`);
}

/** class-validator finds no rules in a DTO class, and so passes whatever is nested there. */
function nestedDtos(type: unknown, seen: Set<unknown>): string[] {
  if (seen.has(type)) return [];
  seen.add(type);
  return classValidatorRules(type).flatMap((rule) => {
    if (rule.type !== 'nestedValidation') return [];
    const { name, prototype } = type as Class;
    const inner = metadataOf<Class>('design:type', prototype, rule.propertyName);
    return dtoNode(inner)
      ? [`${name}.${rule.propertyName}: class-validator does not apply the spec of ${inner?.name}`]
      : nestedDtos(inner, seen);
  });
}

export function reportUnchecked(
  handlers: readonly Handler[],
  globalPipes: readonly unknown[],
  { unchecked = 'warn' }: PropguardModuleOptions,
): void {
  const lines = new Set<string>();
  const nodes: Node[] = [];
  const seen = new Set<unknown>();
  for (const handler of handlers) {
    const hasPipes = globalPipes.length + handler.pipes.length > 0;
    for (const input of handler.routes.flatMap(({ inputs }) => inputs)) {
      const why = whyUnchecked(handler, input, hasPipes, unchecked === 'throw');
      if (why) lines.add(`${labelOf(handler, input)}: ${why}`);
      if (input.node) nodes.push(input.node);
      else for (const line of nestedDtos(input.type, seen)) lines.add(line);
    }
  }
  for (const [Class, fields] of dtoClassesIn(nodes)) for (const line of strayFields(Class, fields)) lines.add(line);
  if (lines.size === 0 || unchecked === 'ignore') return;
  const fix = 'Give each a DTO class, an @arg or a pipe; @arg(PropTypes.any) says that no check is wanted.';
  const report = ['Nothing checks these inputs:', ...[...lines].map((line) => `  ${line}`), fix].join('\n');
  if (unchecked === 'throw') mistake('PropguardModule', report);
  new Logger('PropguardModule').warn(report);
}
