import { createNode, type Kind, type Node } from '../../engine/node.js';
import { remember } from '../remember.js';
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
    const ids = nodes.map((node) => remember(this.#ids, node, () => this.#ids.size));
    const make = (): Plan => new Plan(this, this.#plans.size, nodes, strips, mayBeJson);
    return remember(this.#plans, `${strips} ${mayBeJson} ${ids}`, make);
  }

  /** The same, or `undefined` if the nodes would leave every value as it is. In JSON text, even a number is looked at. */
  planIfNeeded(nodes: readonly Node[], mayBeJson: boolean): Plan | undefined {
    const isNeeded = nodes.some((node) => mayBeJson || this.#mayChange(node));
    return isNeeded ? this.plan(nodes, !!this.options.strip, mayBeJson) : undefined;
  }

  /** A kind without the steps and the default of its node. */
  bare(kind: Kind): Node {
    return remember(this.#bare, kind, createNode);
  }

  #mayChange(node: Node): boolean {
    const { definition, children = [] } = node.kind;
    const changesInside = (): boolean => node.isRecursive || children.some((child) => this.#mayChange(child));
    return remember(
      this.#changes,
      node,
      () => this.#changesItself(node) || (definition.type !== 'blacklist' && changesInside()),
    );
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
