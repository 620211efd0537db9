import { mistake } from '../../options.js';

/** An issue of propguard's, or of any Standard Schema. */
interface FieldIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** The name that a form gives the field. Unlike a path in a message, it is never cut short. */
function fieldName(path: NonNullable<FieldIssue['path']>): string {
  const steps = path.map((step, index) => {
    const key = typeof step === 'object' ? step.key : step;
    if (typeof key === 'number') return `[${key}]`;
    const name = String(key);
    if (name === '' || /[.[\]]/.test(name)) return `[${JSON.stringify(name)}]`;
    return index === 0 ? name : `.${name}`;
  });
  return steps.join('');
}

/**
 * Groups the messages of issues by field, with `''` for the whole input. The result has no prototype, so a field may
 * have any name.
 *
 * @example
 * fieldErrors(error.issues); // { 'lines[0].qty': ['expected integer, received null'] }
 */
export function fieldErrors(issues: readonly FieldIssue[]): Record<string, string[]> {
  if (!Array.isArray(issues)) mistake('fieldErrors', 'it takes an array of issues, such as error.issues');
  const byField: Record<string, string[]> = Object.create(null);
  for (const { path = [], message } of issues) {
    const name = fieldName(path);
    byField[name] ??= [];
    byField[name].push(message);
  }
  return byField;
}
