import { createNode, type Kind, type Node } from '../../engine/node.js';
import { adds, isObjectType, Plan, type PlanOptions } from './plan.js';
import { readerFor } from './scalars.js';

/** Gives the one plan for each set of nodes. Stacked guards and `allOf` put several nodes on one value. */
export class Planner {
  readonly where: string;
  readonly options: PlanOptions;
  readonly #ids = new Map<Node, number>();
  readonly #plans = new Map<string, Plan>();
  readonly #bare = new Map<Kind, Node>();
  readonly #changes = new Map<Node, boolean>();

  constructor(where: string, options: PlanOptions) {
    this.where = where;
    this.options = options;
  }

  plan(given: readonly Node[], strips: boolean, mayBeJson = false): Plan {
    const nodes = [...new Set(given)];
    const name = `${strips} ${mayBeJson} ${nodes.map((node) => this.#idOf(node))}`;
    if (!this.#plans.has(name)) this.#plans.set(name, new Plan(this, this.#plans.size, nodes, strips, mayBeJson));
    return this.#plans.get(name) as Plan;
  }

  /** The same, or `undefined` if the nodes would leave every value as it is. In JSON text, even a number is looked at. */
  planIfNeeded(nodes: readonly Node[], mayBeJson: boolean): Plan | undefined {
    const isNeeded = nodes.some((node) => mayBeJson || this.#mayChange(node));
    return isNeeded ? this.plan(nodes, !!this.options.strip, mayBeJson) : undefined;
  }

  /** A kind without the steps and the default of its node. */
  bare(kind: Kind): Node {
    if (!this.#bare.has(kind)) this.#bare.set(kind, createNode(kind));
    return this.#bare.get(kind) as Node;
  }

  #idOf(node: Node): number {
    if (!this.#ids.has(node)) this.#ids.set(node, this.#ids.size);
    return this.#ids.get(node) as number;
  }

  #mayChange(node: Node): boolean {
    if (!this.#changes.has(node)) {
      const { definition, children = [] } = node.kind;
      const isOpaque = definition.type === 'blacklist';
      const changesInside = !isOpaque && (node.isRecursive || children.some((child) => this.#mayChange(child)));
      this.#changes.set(node, this.#changesItself(node) || changesInside);
    }
    return !!this.#changes.get(node);
  }

  #changesItself(node: Node): boolean {
    const { source, strip, blanks } = this.options;
    const { definition, shortcut } = node.kind;
    if (blanks && definition.type !== 'blacklist') return true;
    if (adds(node) || source.omitsNull || readerFor([definition], source)) return true;
    // A plain string refuses no blank.
    if (source.hasBlanks) return node.customs.length > 0 || shortcut !== 'string';
    if (definition.type === 'array' || definition.type === 'tuple') return !!(source.lists || source.hasJsonText);
    if (definition.type === 'shape' && strip) return true;
    return isObjectType(definition) && !!(source.hasJsonText || source.hasBags);
  }
}
