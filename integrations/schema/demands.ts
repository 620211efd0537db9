// All that a spec asks of one value. Stacked guards and `allOf` put several nodes on it, and they must be converted
// towards together: what one of them strips, another may declare.
import type { Definition } from '../../src/engine/definition.js';
import type { Kind, Node } from '../../src/engine/node.js';
import { readsStrings } from './scalars.js';

/** Looks through `lazy`, `validator` and `allOf`. */
function flatten(node: Node): Node[] {
  const { definition } = node.kind;
  if (definition.type === 'alias') return flatten(definition.target());
  if (definition.type === 'all') return definition.members.flatMap(flatten);
  return definition.type === 'any' ? [] : [node];
}

/** Gives the one `Demands` for each set of nodes. */
export class Catalogue {
  readonly isText: boolean;
  readonly strips: boolean;
  readonly #ids = new Map<Kind, number>();
  readonly #demands = new Map<string, Demands>();
  readonly #changes = new Map<Kind, boolean>();

  constructor(isText: boolean, strips: boolean) {
    this.isText = isText;
    this.strips = strips;
  }

  /** Gives `undefined` if the nodes would leave every value as it is. */
  find(nodes: readonly Node[]): Demands | undefined {
    const parts = new Map(nodes.flatMap(flatten).map((node) => [this.#idOf(node.kind), node]));
    const name = [...parts.keys()].join();
    if (![...parts.values()].some((node) => this.mayChange(node))) return undefined;
    if (!this.#demands.has(name)) this.#demands.set(name, new Demands(this, [...parts.values()]));
    return this.#demands.get(name);
  }

  mayChange({ kind }: Node): boolean {
    const { type } = kind.definition;
    if (type === 'blacklist' || type === 'map' || type === 'set') return false;
    if (!this.#changes.has(kind)) {
      const isOwn =
        !!kind.resolve ||
        readsStrings(kind.definition, this.isText) ||
        type === (this.isText && 'array') ||
        type === (this.strips && 'shape');
      this.#changes.set(kind, isOwn || !!kind.children?.some((child) => this.mayChange(child)));
    }
    return !!this.#changes.get(kind);
  }

  #idOf(kind: Kind): number {
    if (!this.#ids.has(kind)) this.#ids.set(kind, this.#ids.size);
    return this.#ids.get(kind) as number;
  }
}

export class Demands {
  readonly definitions: readonly Definition[];
  /** The members of the first union among the nodes. */
  readonly members: readonly Node[] | undefined;
  /** An undeclared key is dropped, unless it is among these. Undefined if nothing is dropped. */
  readonly kept: ReadonlySet<string> | undefined;
  readonly #catalogue: Catalogue;
  /** Without that union. */
  readonly #nodes: readonly Node[];
  readonly #declared: ReadonlySet<string>;
  readonly #longestTuple: number;
  readonly #below = new Map<string | number | Node | undefined, Demands | undefined>();

  constructor(catalogue: Catalogue, nodes: readonly Node[]) {
    const union = nodes.find(({ kind }) => kind.definition.type === 'union');
    this.#catalogue = catalogue;
    this.#nodes = nodes.filter((node) => node !== union);
    this.members = union?.kind.children;
    this.definitions = this.#nodes.map(({ kind }) => kind.definition);
    const shapes = this.definitions.filter((definition) => definition.type === 'shape');
    const lists = this.definitions.filter((definition) => definition.type === 'blacklist');
    this.#declared = new Set(shapes.flatMap(({ fields }) => fields.map(([name]) => name)));
    this.#longestTuple = Math.max(
      0,
      ...this.definitions.map((definition) => (definition.type === 'tuple' ? definition.items.length : 0)),
    );
    // A key that a rule is there to refuse must reach that rule.
    const strips =
      catalogue.strips &&
      shapes.length > 0 &&
      shapes.length + lists.length === this.definitions.length &&
      !shapes.some(({ isExact }) => isExact);
    const refused = [...lists, ...shapes.flatMap(({ blacklists = [] }) => blacklists)].flatMap(({ keys }) => keys);
    this.kept = strips ? new Set([...this.#declared, ...refused]) : undefined;
  }

  has(type: Definition['type']): boolean {
    return this.definitions.some((definition) => definition.type === type);
  }

  /** The demands once the union is known to mean these members. */
  choosing(members: readonly Node[]): Demands | undefined {
    const find = (): Demands | undefined => this.#catalogue.find([...members, ...this.#nodes]);
    return members.length === 1 ? this.#remembered(members[0], find) : find();
  }

  /** The demands on what an object holds at a key, or an array at an index. */
  at(key: string | number): Demands | undefined {
    const isIndex = typeof key === 'number';
    // All the other keys are alike, and so are all the later indexes.
    const place = isIndex ? Math.min(key, this.#longestTuple) : this.#declared.has(key) ? key : undefined;
    if (this.#below.has(place)) return this.#below.get(place);
    const partsOf = (node: Node): (Node | undefined)[] => {
      const { definition } = node.kind;
      if (definition.type === 'blacklist') return definition.deep || isIndex ? [node] : [];
      if (definition.type === (isIndex ? 'array' : 'record')) return [(definition as { item?: Node }).item];
      if (definition.type === 'tuple' && isIndex) return [definition.items[key]];
      return definition.type === 'shape' ? [definition.fields.find(([name]) => name === key)?.[1]] : [];
    };
    return this.#remembered(place, () => this.#catalogue.find(this.#nodes.flatMap(partsOf).filter((node) => !!node)));
  }

  #remembered(place: string | number | Node | undefined, find: () => Demands | undefined): Demands | undefined {
    if (!this.#below.has(place)) this.#below.set(place, find());
    return this.#below.get(place);
  }
}
