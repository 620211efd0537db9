// Which keys a `returns` declares, at each place in a result.
import { childAt, type Definition, layersOf } from '../../src/engine/definition.js';
import { hasTagsOf } from '../../src/engine/discriminant.js';
import type { Node } from '../../src/engine/node.js';
import { Walk } from '../../src/engine/walk.js';
import type { Key } from '../../src/errors/text.js';
import { blacklistedKeys, foreignKeys } from '../../src/parse/index.js';
import { currentSettings } from '../../src/settings.js';
import { isNil, isReference } from '../../src/values.js';
import type { Distance } from './distance.js';

/** Nodes that all hold for one value, as those of an `allOf` or of stacked guards do. */
type Layers = readonly Node[];

/** Whether the definition takes objects without saying what they hold. */
function isSilent(definition: Definition): boolean {
  if (definition.type === 'record' || definition.type === 'array') return !definition.item;
  if (definition.type === 'enum') return definition.values.some(isReference);
  return ['any', 'callback', 'instance', 'foreign', 'blacklist', 'function', 'regex', 'error'].includes(
    definition.type,
  );
}

/** Whether any key may go out. `instanceOf(User)` alone lets all out, and beside a shape only that shape's keys. */
export function areOpen(layers: Layers): boolean {
  const definitions = layers.map(({ kind }) => kind.definition);
  if (definitions.every(isSilent)) return true;
  return definitions.some((definition) => definition.type === 'foreign' && !listedKeys(definition));
}

type Foreign = Extract<Definition, { type: 'foreign' }>;

const listed = new WeakMap<Foreign, readonly string[] | undefined>();

/** The keys that another library's schema lists, or `undefined` if it may want any. */
function listedKeys(definition: Foreign): readonly string[] | undefined {
  if (!listed.has(definition)) listed.set(definition, foreignKeys(definition.schema));
  return listed.get(definition);
}

/** The nodes without the `lazy`, `validator` and `allOf` around them. */
export function unwrapped(nodes: readonly Node[]): Layers {
  return layersOf(nodes).filter(({ kind }) => kind.form !== 'alias');
}

function unionIn(layers: Layers): Node | undefined {
  return layers.find(({ kind }) => kind.form === 'union');
}

/** Replaces each union by the members that the value passes. */
function withoutUnions(layers: Layers, value: object, distanceTo: (member: Node) => number): Layers[] {
  const union = unionIn(layers);
  if (!union) return [layers];
  const beside = layers.filter((layer) => layer !== union);
  const expand = (member: Node): Layers[] => withoutUnions([...unwrapped([member]), ...beside], value, distanceTo);
  const members = union.kind.children ?? [];
  const passed = members.filter((member) => distanceTo(member) === 0);
  if (passed.length > 0) return passed.flatMap(expand);
  // The guard only warns, or a `toJSON` has changed the value. A member that it fails must not let all of it out.
  const closed = members.filter((member) => !areOpen([...unwrapped([member]), ...beside]));
  const tagged = closed.filter((member) => hasTagsOf(member, value));
  const candidates = tagged.length > 0 ? tagged : closed;
  const least = Math.min(...candidates.map(distanceTo));
  const nearest = candidates.filter((member) => distanceTo(member) === least);
  return nearest.flatMap(expand).filter((choice) => !areOpen(choice));
}

/** Whether a blacklist or a record's spec for keys refuses the key. */
function refusesKey(layers: Layers, key: string): boolean {
  const definitions = layers.map(({ kind }) => kind.definition);
  if (blacklistedKeys(definitions).includes(key)) return true;
  return definitions.some((definition) => {
    const spec = definition.type === 'record' || definition.type === 'map' ? definition.key : undefined;
    // A Map's key has been written as a string by now, so only a spec for strings can judge it.
    const isForText = definition.type === 'record' || (spec && unwrapped([spec]).some(isText));
    return !!spec && !!isForText && !!new Walk(currentSettings(), 1).run(spec, key);
  });
}

function isText({ kind: { definition } }: Node): boolean {
  if (definition.type === 'enum') return definition.values.every((value) => typeof value === 'string');
  return definition.type === 'string';
}

/** What the layers ask of the part at `key`: no nodes if it may be anything, and `undefined` if it is not declared. */
function layersAt(layers: Layers, key: Key): Layers | undefined {
  const nodes = layers.flatMap((layer) => {
    const { definition } = layer.kind;
    // A serializer writes a Set as a list, and a Map as an object.
    if (definition.type === (typeof key === 'number' ? 'set' : 'map')) return (definition as { item: Node }).item;
    return childAt(layer, key) ?? [];
  });
  if (nodes.length > 0) return unwrapped(nodes);
  const isListed = layers.some(
    ({ kind: { definition } }) => definition.type === 'foreign' && listedKeys(definition)?.includes(key as string),
  );
  return isListed ? [] : undefined;
}

/** Gives the same `DeclaredKeys` for the same nodes. A recursive spec would otherwise need a new one at each depth. */
class Catalogue {
  readonly #ids = new Map<Node, number>();
  readonly #known = new Map<string, DeclaredKeys>();

  of(choices: readonly Layers[]): DeclaredKeys {
    const named = new Map(choices.map((layers) => [`[${layers.map((node) => this.#idOf(node))}]`, layers]));
    const name = [...named.keys()].join();
    if (!this.#known.has(name)) this.#known.set(name, new DeclaredKeys(this, [...named.values()]));
    return this.#known.get(name) as DeclaredKeys;
  }

  #idOf(node: Node): number {
    if (!this.#ids.has(node)) this.#ids.set(node, this.#ids.size);
    return this.#ids.get(node) as number;
  }
}

/** What is declared at one place. A key is declared if any of the choices, which come from unions, declares it. */
export class DeclaredKeys {
  /** The value goes out whole. */
  readonly isOpen: boolean;
  /** The names of the declared fields. */
  readonly fields: ReadonlySet<string>;
  readonly #all: Catalogue;
  readonly #choices: readonly Layers[];
  readonly #hasUnion: boolean;
  readonly #isForbidden: boolean;
  readonly #judgesKeys: boolean;
  readonly #tupleLength: number;
  readonly #below = new Map<Key | undefined, DeclaredKeys | undefined>();

  static of(node: Node): DeclaredKeys {
    return new Catalogue().of([unwrapped([node])]);
  }

  constructor(all: Catalogue, choices: readonly Layers[]) {
    const definitions = choices.flat().map(({ kind }) => kind.definition);
    this.#all = all;
    this.#choices = choices;
    this.#hasUnion = choices.some(unionIn);
    this.#isForbidden =
      choices.length > 0 && choices.every((layers) => layers.some(({ kind }) => kind.definition.type === 'nil'));
    this.#judgesKeys = blacklistedKeys(definitions).length > 0 || definitions.some((one) => 'key' in one && one.key);
    this.#tupleLength = Math.max(0, ...definitions.map((one) => (one.type === 'tuple' ? one.items.length : 0)));
    this.isOpen = choices.some(areOpen);
    this.fields = new Set(
      definitions.flatMap((definition) => {
        if (definition.type === 'shape') return definition.fields.map(([name]) => name);
        return definition.type === 'foreign' ? (listedKeys(definition) ?? []) : [];
      }),
    );
  }

  /** The keys for this very value: of each union, only the members that it fits count. */
  forValue(value: object, key: Key | null, parent: unknown, distance: Distance): DeclaredKeys {
    if (this.isOpen || !this.#hasUnion) return this;
    const distanceTo = (member: Node): number => distance(member, value, key, parent);
    return this.#all.of(this.#choices.flatMap((layers) => withoutUnions(layers, value, distanceTo)));
  }

  /** Where the spec takes only null or undefined, as `isForbidden` does, no other value goes out. */
  admits(value: unknown): boolean {
    return !this.#isForbidden || isNil(value);
  }

  /** What is declared inside a field, or `undefined` if the field itself is not declared. */
  field(name: string): DeclaredKeys | undefined {
    if (this.#judgesKeys && !this.isOpen) {
      const willing = this.#choices.filter((layers) => !refusesKey(layers, name));
      if (willing.length < this.#choices.length) return this.#all.of(willing).field(name);
    }
    return this.#at(name, this.fields.has(name) ? name : undefined);
  }

  /** What is declared inside an item. A list keeps its length, so an item past the end of a tuple stays, without keys. */
  item(index: number): DeclaredKeys {
    return this.#at(index, Math.min(index, this.#tupleLength)) ?? this.#all.of([]);
  }

  /** The answer is remembered under `slot`, which is the same for all the keys of a record or items of a list. */
  #at(key: Key, slot: Key | undefined): DeclaredKeys | undefined {
    if (this.isOpen) return this;
    if (!this.#below.has(slot)) {
      const choices = this.#choices.map((layers) => layersAt(layers, key)).filter((layers) => layers !== undefined);
      this.#below.set(slot, choices.length > 0 ? this.#all.of(choices) : undefined);
    }
    return this.#below.get(slot);
  }
}
