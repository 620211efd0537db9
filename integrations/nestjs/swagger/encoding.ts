// How a client must spell a field in a query or a form, so that parsing gives back the value that it was given.
import { fieldsOf, layersOf } from '../../../src/engine/definition.js';
import type { Node } from '../../../src/engine/node.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import { type Input, nodesAt } from '../handler.js';

/** `list`: of scalars, with the key once for each. `nested list`: of objects or lists. */
export type Spelling = 'json step' | 'commas' | 'list' | 'nested list' | 'other';

const CONTAINERS = ['shape', 'record', 'array', 'tuple'];

function listSpellingOf(nodes: readonly Node[]): Spelling {
  const definitions = layersOf(nodes, true).map(({ kind }) => kind.definition);
  if (!definitions.some(({ type }) => type === 'array' || type === 'tuple')) return 'other';
  const items = definitions.flatMap((definition) => {
    if (definition.type === 'tuple') return definition.items;
    return (definition.type === 'array' && definition.item) || [];
  });
  return layersOf(items, true).some(({ kind }) => CONTAINERS.includes(kind.definition.type)) ? 'nested list' : 'list';
}

export function spellingOf(nodes: readonly Node[]): Spelling {
  const steps = layersOf(nodes, true).flatMap((layer) => layer.steps);
  if (steps.includes('json')) return 'json step';
  return steps.includes('split') ? 'commas' : listSpellingOf(nodes);
}

/**
 * The `encoding` of a form body. Without one, a client joins a list of scalars with commas, and writes what is nested
 * as JSON. A `contentType` is no help, since swagger-client then sends the part as a file.
 */
export function encodingOf(inputs: readonly Input[]): Schema {
  const fields = inputs.flatMap(({ origin, node }): [string, Node[]][] => {
    if (!node || origin.in !== 'body' || origin.binary) return [];
    if (origin.name) return [[origin.name, [node]]];
    const names = layersOf([node], true).flatMap((layer) => fieldsOf(layer) ?? []);
    return names.map(([name]) => [name, nodesAt([node], name)]);
  });
  const lists = fields.filter(([, nodes]) => listSpellingOf(nodes) === 'list');
  return Object.fromEntries(
    lists.map(([name, nodes]) => [name, { style: 'form', explode: spellingOf(nodes) !== 'commas' }]),
  );
}
