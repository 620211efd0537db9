import { isThenable } from '../engine/callbacks.js';
import { Inspector } from '../engine/inspector.js';
import {
  type Chain,
  type CoercionStep,
  type Custom,
  createNode,
  type Kind,
  type Node,
  type Presence,
  rechain,
} from '../engine/node.js';
import type { Issue } from '../errors/classes.js';
import { toIssue } from '../errors/issues.js';
import { jsonSchemaOf } from '../json-schema/converter.js';
import {
  BOOLEAN,
  demand,
  FUNCTION,
  mistake,
  type Rule,
  readOptions,
  refuseSurplus,
  SOURCE,
  STRING,
} from '../options.js';
import { currentSettings } from '../settings.js';
import { internalKey } from '../shared.js';
import type { Checker, Documentation, ErrorSource, JsonSchemaConverter } from '../types.js';
import { isNil, isPlainObject, type Nil } from '../values.js';

/** The key under which a checker holds its node. */
export const NODE: unique symbol = internalKey('node') as never;

/** Refuses a checker from `propguard/dev` in a place that also checks in production. */
export function refuseDev(where: string, node: Node): void {
  if (!node.isDev) return;
  mistake(where, "a checker from 'propguard/dev' checks nothing in production; import PropTypes from 'propguard'");
}

const DOCUMENTATION: Record<keyof Documentation, Rule> = {
  // OpenAPI allows no other names.
  id: ['a name of letters, digits, ".", "-" and "_"', (id) => typeof id === 'string' && /^[\w.-]+$/.test(id)],
  title: STRING,
  description: STRING,
  examples: ['an array', Array.isArray],
  deprecated: BOOLEAN,
};

const STEP_NAMES: readonly unknown[] = ['trim', 'lowerCase', 'upperCase', 'split', 'json'];
const STEP: Rule = [
  `'${STEP_NAMES.join("', '")}' or a function`,
  (step) => typeof step === 'function' || STEP_NAMES.includes(step),
];

/** `.isRequiredIf` as a custom check. A promise is passed on, to be refused as one. */
function presenceCheck(kind: Kind, condition: Custom): Custom {
  const check: Custom = (context) => {
    if (!isNil(context.prop) || kind.names?.(context.prop)) return true;
    const isRequired = condition(context);
    return isThenable(isRequired) ? isRequired : !isRequired;
  };
  return Object.assign(check, { isPresence: true });
}

function standardOf(node: Node): Checker['~standard'] {
  const inspector = new Inspector(node);
  // A check converts nothing, so its input is its output.
  const input: JsonSchemaConverter['input'] = ({ target, libraryOptions }) => {
    refuseDev('~standard.jsonSchema', node);
    return jsonSchemaOf('~standard.jsonSchema', node, { ...libraryOptions, target });
  };
  const issuesOf = (value: unknown): Issue[] => {
    const { maxIssues, showValues } = currentSettings();
    return inspector.explain(value, maxIssues, true).map((fault) => toIssue(fault, showValues));
  };
  const validate = node.isDev
    ? () => refuseDev('~standard.validate', node) as never
    : inspector.entry((passes, value) => (passes ? { value } : { issues: issuesOf(value) }));
  return { version: 1, vendor: 'propguard', jsonSchema: { input, output: input }, validate };
}

class Chainable {
  readonly [NODE]: Node;
  /** In an object of its own, since a compiler may turn a private field into a property, which would be frozen. */
  readonly #made: { required?: Chainable; standard?: Checker['~standard'] } = {};

  constructor(node: Node) {
    this[NODE] = node;
    Object.freeze(this);
  }

  get isRequired(): Chainable {
    this.#made.required ??= this.#withPresence('required');
    return this.#made.required;
  }

  get isRequiredOrNull(): Chainable {
    return this.#withPresence('nullable');
  }

  get isOptional(): Chainable {
    return this.#withPresence('omittable');
  }

  get isOptionalOrNull(): Chainable {
    return this.#withPresence('optional');
  }

  isRequiredIf(condition: Custom, ...more: unknown[]): Chainable {
    refuseSurplus('.isRequiredIf()', 1, [condition, ...more]);
    demand('.isRequiredIf()', 'the condition', condition, FUNCTION);
    return this.#withPresence('optional', [presenceCheck(this[NODE].kind, condition)]);
  }

  default(given: unknown, ...more: unknown[]): Chainable {
    refuseSurplus('.default()', 1, [given, ...more]);
    demand('.default()', 'the default', given, ['a value or a function', (value) => value !== undefined]);
    const { presence, isPresenceChosen } = this[NODE];
    const isOpen = presence === 'optional' && !isPresenceChosen;
    return this.#with({ default: { given }, presence: isOpen ? 'required' : presence });
  }

  coerce(...steps: CoercionStep[]): Chainable {
    for (const step of steps.length > 0 ? steps : [undefined]) demand('.coerce()', 'a step', step, STEP);
    return this.#with({ steps: [...this[NODE].steps, ...steps] });
  }

  get '~standard'(): Checker['~standard'] {
    this.#made.standard ??= standardOf(this[NODE]);
    return this.#made.standard;
  }

  custom(check: Custom | string | Error, ...more: unknown[]): Chainable {
    refuseSurplus('.custom()', 1, [check, ...more]);
    demand('.custom()', 'the argument', check, SOURCE);
    return typeof check === 'function' ? this.#with({ customs: [...this[NODE].customs, check] }) : this.error(check);
  }

  error(source: ErrorSource<never>, options?: unknown): Chainable {
    demand('.error()', 'the error source', source, SOURCE);
    const { isWeak = false } = readOptions<{ isWeak: boolean }>('.error()', options, { isWeak: BOOLEAN });
    return this.#with({ errors: [...this[NODE].errors, { source, isWeak }] });
  }

  describe(given: unknown, ...more: unknown[]): Chainable {
    demand('.describe()', 'the argument', given, [
      'a string or an object',
      (value) => STRING[1](value) || isPlainObject(value),
    ]);
    refuseSurplus('.describe()', 1, [given, ...more]);
    const docs = typeof given === 'string' ? { description: given } : readOptions('.describe()', given, DOCUMENTATION);
    return this.#with({ docs: [...this[NODE].docs, docs] });
  }

  /** The last link about presence wins. */
  #withPresence(presence: Presence, checks: Custom[] = []): Chainable {
    const customs = [...checks, ...this[NODE].customs.filter(({ isPresence }) => !isPresence)];
    return this.#with({ presence, isPresenceChosen: true, customs });
  }

  #with(changes: Partial<Chain>): Chainable {
    return new Chainable(rechain(this[NODE], changes));
  }
}

// Messages name a misplaced checker by its class, and bundlers rename classes.
Object.defineProperty(Chainable, 'name', { value: 'Checker' });

/** The public face of a node. */
export function checkerOf<T, Nils extends Nil = Nil>(node: Node): Checker<T, Nils> {
  return new Chainable(node) as unknown as Checker<T, Nils>;
}

/** An optional checker of that kind, whose non-nil values are `T`. */
export function createChecker<T, Input = T>(kind: Kind): Checker<T, Nil, never, Input> {
  return checkerOf(createNode(kind));
}
