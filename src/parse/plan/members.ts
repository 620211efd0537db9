// Rules out members of a union at a glance, by the sort of a value and by its tags, so that they are never tried.
import { type Definition, type Field, fieldsOf, layersOf } from '../../engine/definition.js';
import { tagsOf } from '../../engine/discriminant.js';
import type { Node } from '../../engine/node.js';
import { type Fields, isNil } from '../../values.js';
import { looksLikeJson } from '../convert/json-text.js';
import type { Source } from '../sources/source.js';
import type { Plan } from './plan.js';

/** `json` is a string that begins as a JSON list or object does. */
export type Sort = 'string' | 'json' | 'number' | 'boolean' | 'array' | 'object' | 'other';

/** A member of a union, with what rules it out. */
export interface Candidate {
  readonly node: Node;
  readonly plan: Plan;
  readonly tags: readonly ReadTag[];
  /** The fields without which no object passes it. */
  readonly needed: readonly string[];
}

type ReadTag = readonly [name: string, values: ReadonlySet<unknown>, read: Plan['read']];

export function sortOf(value: unknown): Sort {
  if (typeof value === 'string') return looksLikeJson(value) ? 'json' : 'string';
  if (typeof value === 'object') return Array.isArray(value) ? 'array' : 'object';
  if (typeof value === 'number') return 'number';
  return typeof value === 'boolean' ? 'boolean' : 'other';
}

/** Whether a value of this sort can fit the definition, as it is or once the source has converted it. */
function mayFit(definition: Definition, sort: Sort, plan: Plan, source: Source): boolean {
  const isText = sort === 'string' || sort === 'json';
  const isRead = !!plan.read && isText;
  const isJson = sort === 'json' && !!source.hasJsonText;
  switch (definition.type) {
    case 'string':
      return isText;
    case 'number':
    case 'integer':
      return isRead || sort === 'number';
    case 'boolean':
      return isRead || sort === 'boolean' || (sort === 'array' && !!source.hasCheckboxes);
    case 'date':
      return isRead || sort === 'object';
    case 'array':
    case 'tuple':
      return (
        sort === 'array' || isJson || (isText && !!source.lists) || (sort === 'object' && !!source.hasIndexedLists)
      );
    case 'shape':
    case 'record':
      return sort === 'object' || isJson;
    case 'map':
    case 'set':
      return sort === 'object';
    default:
      return true;
  }
}

/** Whether a step can make anything of a value of this sort. The named steps change only the sort of a string. */
export function mayStep({ steps }: Plan, sort: Sort): boolean {
  return steps.some((step) => typeof step === 'function' || sort === 'string' || sort === 'json');
}

export function mayTake(plan: Plan, sort: Sort, source: Source): boolean {
  if (sort === 'other' || mayStep(plan, sort)) return true;
  return plan.definitions.every((definition) => mayFit(definition, sort, plan, source));
}

export function candidateOf(node: Node, plan: Plan): Candidate {
  if (plan.steps.length > 0 || plan.isUnion || !plan.takesObject) return { node, plan, tags: [], needed: [] };
  const { fields } = plan.object;
  const tags = tagsOf(node).flatMap(([name, values]): ReadTag[] => {
    const own = fields.get(name)?.plan;
    return values.some(isNil) || own?.makeDefault || own?.steps.length ? [] : [[name, new Set(values), own?.read]];
  });
  const needed = [...fields.values()].filter((field) => field.isRequired && !field.plan?.makeDefault);
  return { node, plan, tags, needed: needed.map(({ name }) => name) };
}

/** Whether each of the member's tags is right in the object, or may be once it is read. A list may be a ticked box. */
export function mayHaveTags({ tags }: Candidate, object: Fields): boolean {
  return tags.every(([name, values, read]) => {
    const tag = object[name];
    return values.has(tag) || (!!read && (typeof tag === 'string' ? values.has(read(tag)) : Array.isArray(tag)));
  });
}

/** The fields of the tags that no conversion changes, as their values are all text and none is blank. */
export function textTagFields({ node, tags }: Candidate): Field[] {
  const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';
  const names = tags.filter(([, values]) => [...values].every(isText)).map(([name]) => name);
  return layersOf([node]).flatMap((layer) => fieldsOf(layer)?.filter(([name]) => names.includes(name)) ?? []);
}
