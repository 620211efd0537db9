import type { Fault } from '../../../src/errors/fault.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import type { Refuse } from '../../../src/parse/index.js';
import type { Checker, JsonSchemaConverter } from '../../../src/types.js';
import { publicIssues } from '../../guarded.js';

/** A Standard Schema that parses JSON, and a Standard JSON Schema of that JSON. */
export type ToolSchema = { readonly '~standard': Checker<Record<string, unknown>, never>['~standard'] };

export function toolSchema(
  parse: (value: unknown, refuse: Refuse) => unknown,
  describe: (options: object) => Schema,
): ToolSchema {
  // Clients want this very root, which a union of shapes would not have.
  const input: JsonSchemaConverter['input'] = ({ target, libraryOptions }) => ({
    ...describe({ ...libraryOptions, target, coerced: true }),
    type: 'object',
  });
  // One schema that cannot be written would fail a server's whole list of tools.
  input({ target: 'draft-2020-12' });
  return {
    '~standard': {
      version: 1,
      vendor: 'propguard',
      jsonSchema: { input, output: input },
      validate(given) {
        let faults: readonly Fault[] | undefined;
        const value = parse(given, (found) => {
          faults = found;
        });
        return faults ? { issues: publicIssues(faults) } : { value: value as Record<string, unknown> };
      },
    },
  };
}
