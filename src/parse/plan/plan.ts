// A plan says what parsing does to the value at one place. Plans are made from the spec alone, each at first use.
import { childAt, type Definition, defaultOf, layersOf } from '../../engine/definition.js';
import { type Discriminant, discriminantOf } from '../../engine/discriminant.js';
import { type CoercionStep, isAlwaysRequired, type Node, passesNil } from '../../engine/node.js';
import type { Key } from '../../errors/text.js';
import { type ClassInvariants, invariantsOf } from '../../invariants.js';
import { type Nil, type Reader, readerOf } from '../../values.js';
import { isTextStep } from '../convert/steps.js';
import { remember } from '../remember.js';
import type { Source } from '../sources/source.js';
import { defaultMaker, nodesUnder } from './defaults.js';
import { blacklistedKeys, keptKeys } from './keys.js';
import { type Candidate, candidateOf, mayTake, type Sort, textTagFields } from './members.js';
import type { Planner } from './planner.js';
import { readerFor, type TextReader } from './scalars.js';

export interface PlanOptions {
  readonly source: Source;
  readonly strip?: boolean | undefined;
  /** What a blank string means even where the spec would take it. */
  readonly blanks?: 'absent' | 'null' | undefined;
  /** The input is one field of a form, and not all of it. */
  readonly isField?: boolean;
  /** The input is a finished value that was written out, so it has no steps to go through. */
  readonly skipsSteps?: boolean;
}

export interface FieldPlan {
  readonly name: string;
  /** Its position among the fields. */
  readonly index: number;
  readonly isRequired: boolean;
  /** `undefined` where the value stays as it is. */
  readonly plan: Plan | undefined;
  readonly read: Reader | undefined;
}

export interface ObjectPlan {
  readonly fields: ReadonlyMap<string, FieldPlan>;
  /** For the values of undeclared keys. */
  readonly others: Plan | undefined;
  /** The undeclared keys that stay, or `undefined` if all do. */
  readonly kept: ReadonlySet<string> | undefined;
  /** Whether a rule is there to refuse this undeclared key. */
  readonly refuses: (key: string) => boolean;
  /** A rule or a spec can refuse a key, whatever it holds. */
  readonly judgesKeys: boolean;
  readonly Class: (new () => object) | undefined;
  /** Assigning the fields is all that a new instance needs. The first one tells, so none is made without a value. */
  isBareClass: boolean | undefined;
  /** The invariants of that class, which are asked of an instance that passes `parts`. */
  readonly invariants: ClassInvariants | undefined;
  readonly parts: readonly Node[];
}

export interface ListPlan {
  /** For the positions of a tuple. */
  readonly positions: readonly (Plan | undefined)[];
  /** For every later item. */
  readonly item: Plan | undefined;
  readonly isTuple: boolean;
  /** The fewest and the most items that the spec allows. */
  readonly minLength: number;
  readonly maxLength: number;
}

/** For what a Map or a Set holds. */
type CollectionPlan = Readonly<Record<'key' | 'item', Plan | undefined>>;

export interface UnionPlan {
  readonly members: readonly Candidate[];
  /** Tags can tell its shapes apart. A lone shape is the one that was meant, whatever its tags. */
  readonly hasTags: boolean;
  /** The members that can take a value of this sort. */
  readonly taking: (sort: Sort) => readonly Candidate[];
  /** Present where a value's tag, which no conversion changes, names the only member that can pass. */
  readonly discriminant: Discriminant | undefined;
  /** No member has a default, a step or a class, so a value that passes one has only keys to lose. */
  readonly isOnlyStripped: boolean;
}

/** Whether a blank string can be absent, and so leave a gap in a list. */
export function readsBlanks({ source, blanks }: PlanOptions): boolean {
  return !!(source.hasBlanks || blanks);
}

export function isObjectType({ type }: Definition): boolean {
  return type === 'shape' || type === 'record';
}

/** Whether parsing can give the node's value something that the input does not have. */
export function adds(node: Node): boolean {
  const { definition } = node.kind;
  return node.steps.length > 0 || !!node.default || (definition.type === 'shape' && !!definition.Class);
}

export class Plan {
  readonly id: number;
  /** Whose parser it belongs to, for a `SpecError`. */
  readonly where: string;
  /** The nodes that the value must pass. */
  readonly nodes: readonly Node[];
  /** What they are, without their wrappers. */
  readonly definitions: readonly Definition[];
  readonly steps: readonly CoercionStep[];
  readonly makeDefault: (() => unknown) | undefined;
  readonly refusesNull: boolean;
  /** It has a default, and only its siblings tell whether it refuses null. */
  readonly mayRefuseNull: boolean;
  /** What stands for an input that was left alone: null where only that passes. */
  readonly absent: null | undefined;
  /** What stands for a blank string that is not taken as text. */
  readonly blank: null | undefined;
  /** Only a blacklist looks at the value, and no spec declares it. */
  readonly isUndeclared: boolean;
  /** A null means that the value is absent. */
  readonly omitsNull: boolean;
  /** Reads a text as a scalar. */
  readonly read: TextReader | undefined;
  readonly takesList: boolean;
  readonly takesObject: boolean;
  readonly takesCollection: boolean;
  readonly isUnion: boolean;
  /** The spec looks inside the value. */
  readonly nests: boolean;
  /** Converting it tries no members, reads no parts, and cannot throw. */
  readonly isCheap: boolean;
  /** A function step may turn a value into none. */
  readonly mayVanish: boolean;
  /** Converting it runs checks of the user's, which may read the value's siblings. */
  readonly asksChecks: boolean;
  readonly #planner: Planner;
  readonly #strips: boolean;
  /** The value may come from the step `'json'`, here or further up. */
  readonly #mayBeJson: boolean;
  /** The nodes without their wrappers, one per kind. */
  readonly #parts: readonly Node[];
  #object: ObjectPlan | undefined;
  #list: ListPlan | undefined;
  #collection: CollectionPlan | undefined;
  #union: UnionPlan | undefined;

  constructor(planner: Planner, id: number, nodes: readonly Node[], strips: boolean, mayBeJson: boolean) {
    const { source, blanks, skipsSteps } = planner.options;
    const layers = layersOf(nodes);
    const parts = layers.filter(({ kind }) => kind.form !== 'alias');
    const definitions = parts.map(({ kind }) => kind.definition);
    const defaulted = nodes.find(defaultOf);
    this.#planner = planner;
    this.#strips = strips;
    this.#parts = [...new Set(parts.map(({ kind }) => planner.bare(kind)))];
    this.id = id;
    this.where = planner.where;
    this.nodes = nodes;
    this.definitions = definitions;
    // Stacked guards may each hold a form of the same checker.
    this.steps = skipsSteps ? [] : [...new Set(layers.map(({ steps }) => steps))].flat();
    this.#mayBeJson = mayBeJson || this.steps.includes('json');
    this.makeDefault = defaulted && defaultMaker(planner.where, defaulted);
    const passes = (nil: Nil): boolean => nodes.every((node) => passesNil(node, nil));
    this.refusesNull = !passes(null);
    this.mayRefuseNull = !!defaulted && layers.some(({ customs }) => customs.some(({ isPresence }) => isPresence));
    this.absent = defaulted || this.refusesNull || passes(undefined) ? undefined : null;
    if (!blanks) this.blank = this.absent;
    else this.blank = blanks === 'null' && !this.refusesNull ? null : undefined;
    this.isUndeclared = definitions.every(({ type }) => type === 'blacklist');
    this.omitsNull = !!source.omitsNull?.(nodes);
    this.read = readerFor(definitions, source);
    this.takesList = definitions.some(({ type }) => type === 'array' || type === 'tuple');
    this.takesObject = definitions.some(isObjectType);
    this.takesCollection = definitions.some(({ type }) => type === 'map' || type === 'set');
    this.isUnion = definitions.some(({ type }) => type === 'union');
    this.nests = nodes.some(({ height, isRecursive }) => height > 0 || isRecursive);
    this.isCheap = !(this.isUnion || this.nests || this.takesList || this.takesObject) && this.steps.every(isTextStep);
    this.mayVanish = layersOf(nodes, true).some(({ steps }) => steps.some((step) => typeof step === 'function'));
    const asksAboutBlanks =
      !!source.hasBlanks && !blanks && layers.some(({ customs, kind }) => customs.length > 0 || kind.calls);
    this.asksChecks =
      asksAboutBlanks ||
      this.mayRefuseNull ||
      (this.isUnion && layers.some(({ calls, isRecursive }) => calls || isRecursive));
  }

  get object(): ObjectPlan {
    this.#object ??= this.#planObject();
    return this.#object;
  }

  get list(): ListPlan {
    this.#list ??= this.#planList();
    return this.#list;
  }

  get collection(): CollectionPlan {
    this.#collection ??= this.#planCollection();
    return this.#collection;
  }

  get union(): UnionPlan {
    this.#union ??= this.#planUnion();
    return this.#union;
  }

  #below(nodes: readonly Node[]): Plan | undefined {
    return this.#planner.planIfNeeded(nodes, this.#mayBeJson);
  }

  /** The nodes for what the value holds at `key`. */
  #nodesAt(key: Key | undefined): Node[] {
    return this.#parts.flatMap((part) => {
      const { definition } = part.kind;
      // A blacklist looks at the items of an array, and with `deep` at everything.
      if (definition.type === 'blacklist') return definition.deep || typeof key === 'number' ? [part] : [];
      return childAt(part, key) ?? [];
    });
  }

  #planObject(): ObjectPlan {
    const { definitions } = this;
    const shapes = definitions.filter((definition) => definition.type === 'shape');
    const fields = new Map<string, FieldPlan>();
    const declared = shapes.flatMap((shape) => shape.fields);
    // Only a shape requires a field. An `objectOf` beside it asks nothing of a key that is absent.
    const required = new Set(declared.filter(([, node]) => isAlwaysRequired(node)).map(([name]) => name));
    for (const [name] of declared) {
      if (fields.has(name)) continue;
      const plan = this.#below(this.#nodesAt(name));
      fields.set(name, { name, index: fields.size, isRequired: required.has(name), plan, read: readerOf(name) });
    }
    const Class = shapes.find((shape) => shape.Class)?.Class;
    const blacklisted = new Set(blacklistedKeys(definitions));
    return {
      fields,
      others: this.#below(this.#nodesAt(undefined)),
      kept: this.#strips ? keptKeys(definitions) : undefined,
      refuses: (key) => blacklisted.has(key) || shapes.some(({ isExact }) => isExact),
      judgesKeys:
        blacklisted.size > 0 ||
        shapes.some(({ isExact }) => isExact) ||
        definitions.some((definition) => definition.type === 'record' && definition.key),
      Class,
      isBareClass: undefined,
      invariants: Class && invariantsOf(Class.prototype),
      parts: this.#parts,
    };
  }

  #planList(): ListPlan {
    const tuples = this.definitions.filter((definition) => definition.type === 'tuple');
    const arrays = this.definitions.filter((definition) => definition.type === 'array');
    const length = Math.max(0, ...tuples.map(({ items }) => items.length));
    const planAt = (index: number): Plan | undefined => this.#below(this.#nodesAt(index));
    return {
      positions: Array.from({ length }, (_, index) => planAt(index)),
      item: planAt(length),
      isTuple: tuples.length > 0,
      minLength: Math.max(0, ...arrays.map(({ minItems = 0 }) => minItems)),
      maxLength: Math.min(
        ...arrays.map(({ maxItems = Infinity }) => maxItems),
        ...tuples.map(({ items }) => items.length),
      ),
    };
  }

  #planCollection(): CollectionPlan {
    const keys: Node[] = [];
    const items = this.#parts.filter(({ kind: { definition } }) => definition.type === 'blacklist' && definition.deep);
    for (const definition of this.definitions) {
      if (definition.type === 'map') keys.push(definition.key);
      if (definition.type === 'map' || definition.type === 'set') items.push(definition.item);
    }
    return { key: this.#below(keys), item: this.#below(items) };
  }

  /** One union at a time: any further one is a part of each member's plan. */
  #planUnion(): UnionPlan {
    const union = this.#parts.find(({ kind }) => kind.form === 'union') as Node;
    const beside = this.#parts.filter((part) => part !== union);
    const nodes = union.kind.children as readonly Node[];
    const planOf = (node: Node): Plan => this.#planner.plan([node, ...beside], this.#strips, this.#mayBeJson);
    const members = nodes.map((node) => candidateOf(node, planOf(node)));
    const { source } = this.#planner.options;
    const bySort = new Map<Sort, readonly Candidate[]>();
    const taking = (sort: Sort): Candidate[] => members.filter(({ plan }) => mayTake(plan, sort, source));
    return {
      members,
      hasTags: members.filter(({ plan }) => plan.takesObject).length > 1,
      taking: (sort) => remember(bySort, sort, taking),
      discriminant: discriminantOf(members.map(textTagFields)),
      isOnlyStripped: ![...nodesUnder(this.#parts)].some(adds),
    };
  }
}
