// From the object that a model sends to the arguments of a call.
import { anyKind } from '../../../src/checkers/primitives.js';
import { shapeKind } from '../../../src/checkers/shape-kind.js';
import { layersOf } from '../../../src/engine/definition.js';
import { Inspector } from '../../../src/engine/inspector.js';
import { Memo } from '../../../src/engine/memo.js';
import { createNode, type Node, rechain } from '../../../src/engine/node.js';
import { Walk } from '../../../src/engine/walk.js';
import { PropTypesError } from '../../../src/errors/classes.js';
import { type Fault, under } from '../../../src/errors/fault.js';
import { accessors } from '../../../src/errors/text.js';
import { jsonSchemaOf } from '../../../src/json-schema/converter.js';
import { mistake } from '../../../src/options.js';
import { modelSource, Parser, type Refuse } from '../../../src/parse/index.js';
import { currentSettings } from '../../../src/settings.js';
import { type Fields, hasOwn, isObject } from '../../../src/values.js';
import { type Guarded, publicIssues } from '../../guarded.js';
import { keptOpen } from './open.js';
import { type ToolSchema, toolSchema } from './schema.js';
import { strictSchema } from './strict.js';

function namesOf(where: string, guarded: Guarded): readonly string[] {
  const { names, rest, signature } = guarded;
  if (rest || (signature?.hasRest && !guarded.has('names'))) {
    mistake(where, 'a tool cannot take a rest parameter; take an array, or give the guard the option names');
  }
  const unknown = names.findIndex((name, index) => !name || names.indexOf(name) !== index);
  if (unknown >= 0) mistake(where, `parameter ${unknown + 1} has no name of its own; give the guard the option names`);
  return names as string[];
}

/** Whether a check of the user's gets the parameter itself, and with it `props`. */
function seesProps(node: Node): boolean {
  return layersOf([node], true).some(({ customs, kind }) => customs.length > 0 || kind.calls);
}

export class ToolInput {
  readonly schema: ToolSchema;
  readonly #name: string;
  readonly #guarded: Guarded;
  readonly #names: readonly string[];
  readonly #parser: Parser;
  /** The guard judges the arguments, but cannot see the object that they came in. */
  readonly #envelope: Inspector;
  /** SDKs hand what the schema has parsed to `execute`, and no step may run twice. */
  readonly #parsed = new WeakSet<object>();

  constructor(where: string, name: string, guarded: Guarded, isStrict: boolean) {
    const names = namesOf(where, guarded);
    const defaults = guarded.signature?.defaults;
    // A guard lets a DTO class be left out, as it cannot tell `dto?: X` from `dto: X`. A model must not be told so.
    const needsDto = (at: number): boolean => guarded.hasClassAt(at) && !guarded.hasSpecAt(at) && !defaults?.[at];
    const objectOf = (nodeAt: (at: number) => Node): Node => {
      const fields = names.map(
        (field, at) => [field, rechain(nodeAt(at), needsDto(at) ? { presence: 'required' } : {})] as const,
      );
      return createNode(shapeKind({ type: 'shape', fields, isExact: guarded.has('isExact') }), {
        presence: 'required',
      });
    };
    const node = objectOf((at) => guarded.nodes[at] as Node);
    const defaulted = new Set(node.kind.children?.filter((_, at) => defaults?.[at] ?? true));
    this.#name = name;
    this.#guarded = guarded;
    this.#names = names;
    this.#parser = new Parser(where, node, { source: modelSource((field) => isStrict || defaulted.has(field)) });
    this.#envelope = new Inspector(objectOf(() => createNode(anyKind)));
    this.schema = toolSchema(
      (value, refuse) => this.#parse(value, refuse),
      (options) =>
        isStrict
          ? strictSchema(where, jsonSchemaOf(where, node, options, 'items and fields'))
          : keptOpen(jsonSchemaOf(where, node, options, 'items')),
    );
  }

  argumentsOf(raw: unknown): unknown[] {
    const fields = this.#parsed.has(raw as object) ? (raw as Fields) : this.#convert(raw ?? {});
    if (!this.#envelope.passes(fields))
      throw this.#envelopeError(this.#envelope.explain(fields, currentSettings().maxIssues, true));
    return this.#listOf(fields);
  }

  #parse(input: unknown, refuse: Refuse): unknown {
    let isValid = true;
    const value = this.#parser.parse(input, (faults) => {
      isValid = false;
      refuse(faults);
    });
    if (!isValid) return value;
    const faults = this.#disputedFaults(value as Fields);
    if (faults.length > 0) refuse(faults);
    else this.#parsed.add(value as object);
    return value;
  }

  /**
   * A custom check gets the other parameters as `props` from the schema, and null from the guard. Where the two
   * verdicts differ, the no counts for both the schema and `execute`.
   */
  #disputedFaults(fields: Fields): Fault[] {
    return this.#names.flatMap((name, at) => {
      const node = this.#guarded.nodes[at] as Node;
      if (!seesProps(node)) return [];
      const value = hasOwn.call(fields, name) ? fields[name] : undefined;
      const walk = (): Walk => Object.assign(new Walk(currentSettings(), 1, true), { memo: new Memo() });
      const bySchema = walk().place(node, value, name, fields);
      const byGuard = walk().run(node, value);
      return bySchema && byGuard ? [] : (bySchema ?? byGuard ?? []).map((fault) => under(name, fault));
    });
  }

  #convert(input: unknown): Fields {
    // Where a guard only warns or is off, what cannot be converted is left to it.
    if (this.#guarded.strictPart) return this.#parser.coerce(input) as Fields;
    const fields = this.#parser.parseForGuard(input, (faults) => {
      throw this.#conversionError(faults, Object(input));
    }) as Fields;
    const faults = isObject(fields) ? this.#disputedFaults(fields) : [];
    if (faults.length > 0) throw this.#conversionError(faults, fields);
    return fields;
  }

  #listOf(fields: Fields): unknown[] {
    const args = this.#names.map((field) => (hasOwn.call(fields, field) ? fields[field] : undefined));
    args.length = args.findLastIndex((value) => value !== undefined) + 1;
    return args;
  }

  #conversionError(faults: readonly Fault[], input: Fields): unknown {
    const indexOf = ({ path }: Fault): number => this.#names.indexOf(path?.key as string);
    if (faults.some((fault) => indexOf(fault) < 0)) return this.#envelopeError(faults);
    const byIndex = faults.map((fault) => under(indexOf(fault), { ...fault, path: fault.path?.rest }));
    return this.#guarded.refuse(byIndex, this.#listOf(input));
  }

  #envelopeError(faults: readonly Fault[]): PropTypesError {
    const issues = publicIssues(faults);
    const lines = issues.map(({ path, message }) => `\n  input${accessors(path)}: ${message}`);
    return new PropTypesError(
      `${this.#name}(): the input must be an object of its parameters${lines.join('')}`,
      issues,
    );
  }
}
