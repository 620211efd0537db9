// A Standard Schema from another library, or from another release of this one.

import { dropPromise, MUST_BE_SYNCHRONOUS } from '../engine/callbacks.js';
import { code } from '../engine/code.js';
import { createNode, type Kind, type Node } from '../engine/node.js';
import { type Fault, type Problem, under } from '../errors/fault.js';
import { clip, type Key, MAX_SENTENCE, typeName } from '../errors/text.js';
import { mistake } from '../options.js';
import type { StandardSchema } from '../types.js';
import { isReference } from '../values.js';

const OTHER_RELEASE = 'isExact cannot reach into a checker from another release of propguard; install one release';

interface ForeignIssue {
  readonly message: string;
  readonly path?: Iterable<unknown>;
}

/** It may be a function, as arktype's are. */
export function isStandardSchema(spec: unknown): spec is StandardSchema {
  return typeof (spec as Partial<StandardSchema> | undefined)?.['~standard']?.validate === 'function';
}

/** A segment may be an object that also holds the input, and a Map's key may be any value. Only plain keys are kept. */
function keyOf(segment: unknown): Key {
  const key: unknown = isReference(segment) ? Reflect.get(segment, 'key') : segment;
  return typeof key === 'string' || typeof key === 'number' ? key : `<${typeName(key)}>`;
}

function faultOf(issue: ForeignIssue, refusal: Problem): Fault {
  const path = Array.from(issue.path ?? [], keyOf);
  let { value } = refusal;
  try {
    for (const key of path) value = (value as Record<Key, unknown> | undefined)?.[key];
  } catch {
    value = undefined;
  }
  const message = String(issue.message) || (refusal.message as string);
  const detail = clip(message, MAX_SENTENCE);
  const problem = { ...refusal, value, message, detail, description: detail, isForeign: true };
  return path.reduceRight<Fault>((fault, key) => under(key, fault), { problem });
}

export function schemaKind(
  schema: StandardSchema,
  where: string,
): Kind & { readonly test: (value: unknown) => boolean } {
  const standard = schema['~standard'];
  if (standard.version !== 1) mistake(where, `Standard Schema version ${standard.version} is not supported, only 1`);
  const name = `${standard.vendor} schema`;
  const isSuccess = (result: unknown): boolean =>
    !dropPromise(result) && isReference(result) && !Reflect.get(result, 'issues');
  const test = (value: unknown): boolean => {
    try {
      return isSuccess(standard.validate(value));
    } catch {
      return false;
    }
  };
  return {
    definition: { type: 'foreign', schema },
    origin: schema,
    form: 'leaf',
    calls: true,
    test,
    expected: () => `value that the ${name} accepts`,
    entries: () => [name],
    tighten: standard.vendor === 'propguard' ? () => mistake(where, OTHER_RELEASE) : undefined,
    build: () => test,
    emit: GENERATES && ((emitter, at) => code`if (!${emitter.constant(test, 'passesSchema')}(${at.value})) ${at.fail}`),
    walk(walk, subject, value) {
      const refusal: Problem = { code: 'custom', value, subject, message: `the ${name} refused it` };
      try {
        const result = standard.validate(value);
        if (dropPromise(result)) return [{ problem: { ...refusal, message: MUST_BE_SYNCHRONOUS, isBug: true } }];
        if (isSuccess(result)) return undefined;
        const faults: Fault[] = [];
        for (const issue of (result as { issues?: Iterable<ForeignIssue> } | undefined)?.issues ?? []) {
          if (faults.push(faultOf(issue, refusal)) >= walk.room) break;
        }
        return faults.length > 0 ? faults : [{ problem: refusal }];
      } catch (thrown) {
        return [{ problem: { ...refusal, thrown, message: `the ${name} threw ${typeName(thrown)}`, isBug: true } }];
      }
    },
  };
}

/** A schema that stands as a spec by itself, and so decides about nil. */
export function bareSchemaNode(schema: StandardSchema, where: string): Node {
  const kind = schemaKind(schema, where);
  return createNode({ ...kind, names: kind.test }, { presence: 'own' });
}
