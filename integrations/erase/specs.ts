// Which expressions and constants of a module are dev-only specs.
import { type Binding, bare, childrenOf, closest, type Node, type NodeOf, runs, type Tree, wrapped } from './tree.js';

export type Constant = NodeOf<'VariableDeclarator'> & { init: Node };

/** What the rest of the program could miss, if it were not evaluated. */
export const EFFECT = /^(Assignment|Update|Await|Yield)Expression$/;

const CALL = /^(Call|New|Import|Class|TaggedTemplate)Expression$/;
const PRESENCE = /^is(Required|Optional)(OrNull)?$/;
/** The checkers whose arguments are specs. Those of the others may be any value of the program's. */
const CONTAINER = /^(arrayOf|tuple|objectOf|mapOf|setOf|shape|exact|extend|pick|omit|partial|allOf|oneOfType|schema)$/;

export function memberName(node: Node): string | undefined {
  return node.type === 'MemberExpression' && !node.computed ? node.property.name : undefined;
}

function isConstant(node: Node): node is Constant {
  return node.type === 'VariableDeclarator' && !!node.init && Reflect.get(node.parent, 'kind') === 'const';
}

/** The names of `const { string, shape: object } = …` with their keys, if the pattern is as plain as that. */
export function pairsOf({ id }: Constant): (readonly [name: string, key: string])[] | undefined {
  if (id.type !== 'ObjectPattern') return undefined;
  const pairs = id.properties.flatMap((one) =>
    one.type === 'Property' && !one.computed && one.key.type === 'Identifier' && one.value.type === 'Identifier'
      ? [[one.value.name, one.key.name] as const]
      : [],
  );
  return pairs.length > 0 && pairs.length === id.properties.length ? pairs : undefined;
}

/** From `P` to all of `P.arrayOf(x).isRequired`. */
function endOfChain(node: Node): Node {
  const { parent, field } = wrapped(node);
  const goesOn = field === 'object' ? memberName(parent) : field === 'callee' && parent.type === 'CallExpression';
  return goesOn ? endOfChain(parent) : node;
}

export class Specs {
  /** Each chain of `PropTypes`, with the expression that it starts from. In production the two are the same value. */
  readonly chains = new Map<Node, Node>();
  /** The constants that are a chain, or hold one and call nothing else. */
  readonly holders = new Set<Constant>();
  /** Those, and the constants that stand where only a spec or a guard's option can. */
  readonly constants = new Set<Constant>();
  readonly #seen = new Set<Constant>();

  constructor(readonly tree: Tree) {}

  bindingsOf(constant: Constant): Binding[] {
    return this.tree.bindings.filter(({ declaration }) => declaration === constant);
  }

  /** Follows an expression that is `PropTypes` or one of its checkers. */
  addChain(root: Node): void {
    const chain = endOfChain(root);
    if (this.chains.has(chain) || runs(chain, EFFECT)) return;
    this.chains.set(chain, root);
    const { parent } = wrapped(chain);
    if (!isConstant(parent) || !(parent.id.type === 'Identifier' || pairsOf(parent))) return;
    for (const { references } of this.bindingsOf(parent)) for (const use of references) this.addChain(use);
  }

  /** Finds the constants, once all chains are known. `given` are the arguments of the guards that are erased. */
  addConstants(given: readonly Node[]): void {
    for (const chain of this.chains.keys()) this.#addHolder(chain);
    for (const node of [...given, ...this.chains.keys()]) this.#addSpec(node);
  }

  #addHolder(part: Node): void {
    const holder = closest(part, ({ type }) => /Declara|Statement|Function|Class/.test(type));
    if (!holder || !isConstant(holder) || this.holders.has(holder)) return;
    const isPlain = holder.id.type === 'Identifier' || (pairsOf(holder) && this.chains.has(bare(holder.init)));
    if (!isPlain || runs(holder.init, EFFECT) || runs(holder.init, CALL, (node) => this.chains.has(node))) return;
    this.holders.add(holder);
    this.constants.add(holder);
    for (const { references } of this.bindingsOf(holder)) for (const use of references) this.#addHolder(use);
  }

  #addSpec(given: Node, isInChain = this.chains.has(given)): void {
    const node = bare(given);
    if (node.type === 'Identifier') {
      const constant = this.tree.bindingOf(node)?.declaration;
      if (!constant || !isConstant(constant) || constant.id.type !== 'Identifier') return;
      if (this.#seen.has(constant) || runs(constant.init, EFFECT) || runs(constant.init, /^ClassExpression$/)) return;
      this.#seen.add(constant);
      this.constants.add(constant);
      this.#addSpec(constant.init);
    } else if (/^(ArrayExpression|ObjectExpression|Property|SpreadElement)$/.test(node.type)) {
      for (const child of childrenOf(node)) if (child.field !== 'key') this.#addSpec(child);
    } else if (node.type === 'MemberExpression') {
      if (isInChain || PRESENCE.test(memberName(node) ?? '')) this.#addSpec(node.object as Node, isInChain);
    } else if (node.type === 'CallExpression' && isInChain) {
      this.#addSpec(node.callee as Node, true);
      if (CONTAINER.test(memberName(bare(node.callee)) ?? ''))
        for (const one of node.arguments) this.#addSpec(one as Node);
    }
  }
}
