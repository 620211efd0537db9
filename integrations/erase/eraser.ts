// The edits that take `propguard/dev` out of one module. Whatever is left of it must work with the stand-ins.
import type { Edit } from './edits.js';
import { importEdits, isDevImport } from './imports.js';
import { type Constant, EFFECT, memberName, pairsOf, Specs } from './specs.js';
import {
  bare,
  closest,
  isInType,
  isWithin,
  type Node,
  type NodeOf,
  runs,
  separator,
  type Tree,
  wrapped,
} from './tree.js';

export interface Surroundings {
  /** Whether the edits may have types in them. */
  readonly isTypeScript: boolean;
  /** Whether the compiler may record the parameter types of a decorated class. */
  emitsMetadata(): boolean;
  /** What to import in place of `propguard/dev`, for a use at this offset that stays. */
  standIns(offset: number): string;
}

type Class = NodeOf<'ClassDeclaration' | 'ClassExpression'> & { decorators: Node[]; body: NodeOf<'ClassBody'> };

/** Where any expression can stand for another without parentheses. */
const PLAIN_PLACE =
  /^((Call|New)Expression\.arguments|ArrayExpression\.elements|(Property|PropertyDefinition|AccessorProperty)\.value|VariableDeclarator\.init|Assignment(Expression|Pattern)\.right|(ReturnStatement|SpreadElement)\.argument|ArrowFunctionExpression\.body|ConditionalExpression\.(consequent|alternate)|(ParenthesizedExpression|JSXExpressionContainer)\.expression|ExportDefaultDeclaration\.declaration)$/;

const isClass = (node: Node): node is Node & Class => /^Class(Declaration|Expression)$/.test(node.type);
const isInPlainPlace = ({ parent, field }: Node): boolean => PLAIN_PLACE.test(`${parent.type}.${field}`);

/** The call of `callee`, if it is called. */
function callOf(callee: Node): NodeOf<'CallExpression'> | undefined {
  const { parent, field } = wrapped(callee);
  return parent.type === 'CallExpression' && field === 'callee' && !parent.optional ? parent : undefined;
}

const decoratorsOf = (node: object): Node[] => Reflect.get(node, 'decorators') ?? [];

/** Those on a member and on its parameters. Any one of them makes the compiler record the member's types. */
function decoratorsAround(member: Node): Node[] {
  const parameters = member.type === 'MethodDefinition' ? member.value.params : [];
  return [member, ...parameters].flatMap(decoratorsOf);
}

export class Eraser {
  readonly edits: Edit[] = [];
  /** The names of the classes that lose a guard which may have had an invariant. */
  readonly invariants: string[] = [];
  /** Whether a `guard` or an `arg` is left. */
  keepsDecorators = false;
  /** What is cut from the text. */
  readonly #removed = new Set<Node>();
  /** What stays in the text for the type checker, and is never evaluated. */
  readonly #silenced = new Set<Node>();
  readonly #decorators = new Set<Node>();
  readonly #given: Node[] = [];
  readonly #specs: Specs;

  constructor(
    readonly source: string,
    readonly tree: Tree,
    readonly surroundings: Surroundings,
  ) {
    this.#specs = new Specs(tree);
    for (const binding of tree.bindings.filter(({ declaration }) => isDevImport(declaration.parent))) {
      for (const use of binding.references) if (!isInType(use)) this.#meet(binding.declaration, use);
    }
    for (const decorator of this.#decorators) this.#eraseDecorator(decorator);
    this.#specs.addConstants(this.#given);
    this.#eraseConstants();
    for (const [chain, root] of this.#specs.chains) {
      if (this.#isReplaced(chain)) this.#silence(chain, this.#textOf(root));
    }
    this.edits.push(...importEdits(source, tree, this.#removed, surroundings.standIns));
  }

  #textOf({ start, end }: { start: number; end: number }): string {
    return this.source.slice(start, end);
  }

  #isGone(node: Node): boolean {
    return isWithin(node, this.#removed) || isWithin(node, this.#silenced);
  }

  /** Whether it is a chain that gives way to its start. */
  #isReplaced(node: Node): boolean {
    return (this.#specs.chains.get(node) ?? node) !== node && isInPlainPlace(wrapped(node));
  }

  #meet(specifier: Node, reference: Node): void {
    const isNamespace = specifier.type === 'ImportNamespaceSpecifier';
    const use = isNamespace ? wrapped(reference).parent : reference;
    const imported = specifier.type === 'ImportSpecifier' ? this.#textOf(specifier.imported) : memberName(use);
    const call = callOf(use);
    const args = (call?.arguments ?? []) as Node[];
    if (imported === 'PropTypes') this.#specs.addChain(use);
    if (imported === 'guardFunction' && call) this.#eraseCall(call, args);
    if (imported !== 'guard' && imported !== 'arg') return;
    const { parent } = wrapped(call ?? use);
    if (parent.type !== 'Decorator' || runs(parent, EFFECT)) {
      this.keepsDecorators = true;
      return;
    }
    this.#decorators.add(parent);
    this.#given.push(...args);
    const owner = parent.parent;
    if (!isClass(owner) || !args.map(bare).some((node) => this.#mayHaveInvariant(node))) return;
    if (owner.id) this.invariants.push(owner.id.name);
    if (owner.parent.type === 'ExportDefaultDeclaration') this.invariants.push('default');
  }

  #mayHaveInvariant(node: Node): boolean {
    return node.type === 'ObjectExpression'
      ? /invariant|\.\.\./.test(this.#textOf(node))
      : node.type !== 'ArrayExpression';
  }

  #eraseCall(call: Node & { callee: unknown }, [fn, ...rest]: Node[]): void {
    if (!fn || fn.type === 'SpreadElement' || rest.some((node) => runs(node, EFFECT))) return;
    for (const node of [call.callee as Node, ...rest]) this.#removed.add(node);
    this.#given.push(...rest);
    // As a default export, what starts as a function would become a declaration.
    const declares = call.field === 'declaration' && /^(async|function|class)\b/.test(this.#textOf(fn));
    let [open, close] = isInPlainPlace(call) && !declares ? ['', ''] : ['(', ')'];
    // A method that was handed over has lost its `this`.
    if (/^(callee|tag)$/.test(wrapped(call).field) && /^(Member|Chain)/.test(bare(fn).type))
      [open, close] = ['(0, ', ')'];
    const statement = closest(call, ({ type, start }) => type === 'ExpressionStatement' && start === call.start);
    this.edits.push(
      [call.start, fn.start, (statement ? separator(this.source, statement) : '') + open],
      [fn.end, call.end, close],
    );
  }

  /** Whether emitted types would go with this decorator that a container, or a decorator of the class, may read. */
  #holdsTypes(decorator: Node): boolean {
    const isErased = (one: Node): boolean => this.#decorators.has(one);
    const isFirstOfErased = (peers: Node[]): boolean => peers[0] === decorator && peers.every(isErased);
    const owner = closest(decorator, isClass) as Class;
    return (owner.body.body as Node[]).some((member) => {
      if (member.type !== 'MethodDefinition' || member.kind !== 'constructor') {
        return isFirstOfErased(decoratorsAround(member)) && !owner.decorators.every(isErased);
      }
      // An empty list of types matters too, where it hides the parent's.
      const hasTypes = member.value.params.length > 0 || Reflect.get(owner, 'superClass');
      return hasTypes && isFirstOfErased([...owner.decorators, ...decoratorsAround(member)]);
    });
  }

  #eraseDecorator(decorator: Node): void {
    const { parent, start, end } = decorator;
    this.#removed.add(decorator);
    if (this.#holdsTypes(decorator) && this.surroundings.emitsMetadata()) {
      // Types are recorded only where there is a decorator.
      this.edits.push([start, end, '@((..._: unknown[]) => {})']);
      return;
    }
    const isFirst = parent.parent.type === 'ClassBody' && parent.start === start;
    const blank = /\s*/y;
    blank.lastIndex = end;
    blank.test(this.source);
    this.edits.push([start, blank.lastIndex, isFirst ? separator(this.source, parent) : '']);
  }

  /** Those of the constants that nothing uses but each other, leaving out the uses that `isIgnored` names. */
  #unused(constants: Constant[], isIgnored: (use: Node) => boolean): Constant[] {
    const inside = new Set<Node>(constants);
    const unused = constants.filter((constant) =>
      this.#specs
        .bindingsOf(constant)
        .every(({ references }) => references.every((use) => isIgnored(use) || isWithin(use, inside))),
    );
    return unused.length === constants.length ? unused : this.#unused(unused, isIgnored);
  }

  #eraseConstants(): void {
    const { chains, constants, holders } = this.#specs;
    const isInSpec = (use: Node): boolean =>
      !!closest(use, (at) => this.#isReplaced(at) && use.start >= (chains.get(at) as Node).end);
    const local = [...constants].filter(({ parent }) => /^(body|consequent)$/.test(parent.field));
    const unused = this.#unused(local, (use) => isInType(use) || isInSpec(use) || isWithin(use, this.#removed));
    const alone = unused.filter(({ parent }) => Reflect.get(parent, 'declarations').length === 1);
    for (const { parent } of this.#unused(alone, (use) => isWithin(use, this.#removed))) {
      this.#removed.add(parent);
      this.edits.push([parent.start, parent.end, separator(this.source, parent)]);
    }
    for (const constant of constants) {
      const { init } = constant;
      const value = bare(init);
      if (this.#isGone(constant)) continue;
      if (constant.id.type === 'ObjectPattern') {
        if (chains.get(value) === value) this.#splitPattern(constant);
      } else if (unused.includes(constant)) {
        this.#silence(init, 'undefined');
      } else if (holders.has(constant) && !chains.has(value) && /^(Object|Array|Member)Expression$/.test(value.type)) {
        // Bundlers keep a spread or a member, since it might call a getter.
        this.edits.push([init.start, init.start, '/* @__PURE__ */ (() => ('], [init.end, init.end, '))()']);
      }
    }
  }

  /** Gives each name of `const { string, shape } = PropTypes` a declaration of its own, which bundlers can drop. */
  #splitPattern(constant: Constant): void {
    const root = this.#textOf(bare(constant.init));
    const [open, close] = this.#unevaluated(root);
    const declarations = pairsOf(constant)?.map(([name, key]) => `${name} = ${open}${root}.${key}${close}`);
    if (declarations) this.edits.push([constant.start, constant.end, declarations.join(', ')]);
  }

  /** What goes around an expression to give `value` in its place. It keeps its type, and bundlers can drop the whole. */
  #unevaluated(value: string): [string, string] {
    return [`/* @__PURE__ */ (() => true ? ${value}${this.surroundings.isTypeScript ? ' as never' : ''} : `, ')()'];
  }

  #silence(node: Node, value: string): void {
    if (this.#isGone(node) || closest(node.parent, (at) => this.#isReplaced(at))) return;
    const [open, close] = this.#unevaluated(value);
    this.#silenced.add(node);
    this.edits.push([node.start, node.start, open], [node.end, node.end, close]);
  }
}
