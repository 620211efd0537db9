// The parts of DTO classes that look checked and are not.
import type { ShapeDefinition } from '../../../src/engine/definition.js';
import { type Node, partsOf } from '../../../src/engine/node.js';
import { mistake } from '../../../src/options.js';
import type { Input } from '../handler.js';
import { metadataOf, SWAGGER } from '../internals.js';
import { classValidatorRules } from './pipes.js';

/** The shapes in the specs, at any depth. */
export function shapesIn(nodes: readonly Node[]): ShapeDefinition[] {
  const all = new Set(nodes);
  for (const { kind } of all) {
    // A `lazy` that makes a new spec each time has no end.
    if (all.size < nodes.length + 100_000) for (const part of partsOf(kind)) all.add(part);
  }
  return [...all].map(({ kind }) => kind.definition).filter((definition) => definition.type === 'shape');
}

/** What a DTO class has beside its spec. */
function strayFields({ Class, fields }: ShapeDefinition): string[] {
  if (!Class) return [];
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
    .filter((key) => fields.every(([name]) => name !== key))
    .map((key) => `${Class.name}.${key}: this field is not in the class's spec`);
}

/** A line for each such part of the inputs' classes. */
export function uncheckedFields(inputs: readonly Input[]): string[] {
  const shapes = shapesIn(inputs.flatMap(({ node }) => node ?? []));
  return [...new Map(shapes.map((shape) => [shape.Class, shape])).values()].flatMap(strayFields);
}
