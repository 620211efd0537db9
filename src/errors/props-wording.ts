// The wording of `checkProps` and its kin. It is interface: users of vanilla-prop-types match on it.
import { expectedOf, type Fault, isAboutKey, type Problem, pathOf } from './fault.js';
import { clip, type Key } from './text.js';

/** An ordinary failure, as an error source is told about it. */
export interface Failure {
  readonly address: readonly Key[];
  readonly description: string;
  readonly message: string;
}

const PRESENCE: Record<string, string> = {
  required: 'Prop isRequired (cannot be null or undefined)',
  nullable: 'Prop isRequiredOrNull (cannot be undefined)',
  omittable: 'Prop isOptional (cannot be null)',
};

function describe(problem: Problem): string {
  const own = problem.description ?? problem.message;
  if (own) return own;
  const { code, subject } = problem;
  const absent = code === 'required' && typeof subject !== 'string' && PRESENCE[subject.presence];
  if (absent) return absent;
  const expected = expectedOf(problem);
  const article = /^(one of|null|undefined)\b/.test(expected)
    ? ''
    : /^(?!UUID)([aeiou]|http)/i.test(expected)
      ? 'an '
      : 'a ';
  return `Prop must be ${article}${expected} when included`;
}

/** Words a fault. The address starts at `key`, if there is one. */
export function toFailure(fault: Fault, key: Key | null = null): Failure {
  const address = pathOf(fault);
  if (isAboutKey(fault.problem)) address.pop();
  if (key !== null) address.unshift(key);
  const description = describe(fault.problem);
  const at = address.length > 0 ? ` at [${address.map((part) => clip(String(part))).join(', ')}]` : '';
  return { address, description, message: `PropType validation error${at}: ${description}` };
}
