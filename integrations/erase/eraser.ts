// The edits that take `propguard/dev` out of one module. Whatever is left of it must work with the stand-ins.
import type { Edit } from './edits.js';
import { type Constant, EFFECT, memberName, pairsOf, Specs } from './specs.js';
import { type Binding, bare, closest, isInType, type Node, type NodeOf, runs, type Tree, wrapped } from './tree.js';

export const DEV = 'propguard/dev';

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

const isInPlainPlace = ({ parent, field }: Node): boolean => PLAIN_PLACE.test(`${parent.type}.${field}`);
const isWithin = (node: Node, others: ReadonlySet<Node>): boolean => !!closest(node, (at) => others.has(at));
const isDevImport = (node: Node): node is NodeOf<'ImportDeclaration'> =>
  node.type === 'ImportDeclaration' && node.source.value === DEV;

/** The call of `callee`, if it is called. */
function callOf(callee: Node): NodeOf<'CallExpression'> | undefined {
  const { parent, field } = wrapped(callee);
  return parent.type === 'CallExpression' && field === 'callee' && !parent.optional ? parent : undefined;
}

/** The class for which this decorator makes the compiler record the constructor's types, and all that do so. */
function constructorDecorators(decorator: Node): Node[] {
  const owner = closest(decorator, ({ type }) => /^Class(Declaration|Expression)$/.test(type)) as Class;
  const method = owner.body.body.findLast((member) => Reflect.get(member, 'kind') === 'constructor');
  const parameters = method?.type === 'MethodDefinition' ? method.value.params : undefined;
  // An empty list matters too, where it hides the parent's.
  if (!parameters || (parameters.length === 0 && !Reflect.get(owner, 'superClass'))) return [];
  return [...owner.decorators, ...parameters.flatMap(({ decorators }) => (decorators ?? []) as Node[])];
}

export class Eraser {
  readonly edits: Edit[] = [];
  /** The classes that lose a guard which may have had an invariant. */
  readonly invariants: Class[] = [];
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
      if (chain !== root && isInPlainPlace(wrapped(chain))) this.#silence(chain, this.#textOf(root));
    }
    this.#eraseImports();
  }

  #textOf({ start, end }: { start: number; end: number }): string {
    return this.source.slice(start, end);
  }

  #isGone(node: Node): boolean {
    return isWithin(node, this.#removed) || isWithin(node, this.#silenced);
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
    const mayHaveInvariant = (node: Node): boolean =>
      node.type === 'ObjectExpression' ? /invariant|\.\.\./.test(this.#textOf(node)) : node.type !== 'ArrayExpression';
    if (parent.parent.type.startsWith('Class') && args.map(bare).some(mayHaveInvariant)) {
      this.invariants.push(parent.parent as Class);
    }
  }

  /** A semicolon, if the statement or member before this one could otherwise run on into what follows. */
  #separator(node: Node): string {
    const siblings: unknown = Reflect.get(node.parent, node.field);
    const before: Node | undefined = Array.isArray(siblings) ? siblings[siblings.indexOf(node) - 1] : undefined;
    const isClosed =
      !before || (before.type === 'MethodDefinition' ? before.value.body : this.source[before.end - 1] === ';');
    return isClosed ? '' : ';';
  }

  #eraseCall(call: Node & { callee: unknown }, [fn, ...rest]: Node[]): void {
    if (!fn || fn.type === 'SpreadElement' || rest.some((node) => runs(node, EFFECT))) return;
    for (const node of [call.callee as Node, ...rest]) this.#removed.add(node);
    this.#given.push(...rest);
    // As a default export, a named function would become a declaration.
    const declares = call.field === 'declaration' && /^(Function|Class)Expression$/.test(fn.type);
    let [open, close] = isInPlainPlace(call) && !declares ? ['', ''] : ['(', ')'];
    // A method that was handed over has lost its `this`.
    if (/^(callee|tag)$/.test(wrapped(call).field) && /^(Member|Chain)/.test(bare(fn).type))
      [open, close] = ['(0, ', ')'];
    const statement = closest(call, ({ type, start }) => type === 'ExpressionStatement' && start === call.start);
    this.edits.push(
      [call.start, fn.start, (statement ? this.#separator(statement) : '') + open],
      [fn.end, call.end, close],
    );
  }

  #eraseDecorator(decorator: Node): void {
    const { parent, start, end } = decorator;
    const peers = constructorDecorators(decorator);
    const isLast = peers[0] === decorator && peers.every((peer) => this.#decorators.has(peer));
    this.#removed.add(decorator);
    if (isLast && this.surroundings.emitsMetadata()) {
      // A container may inject by the constructor's types, which are recorded only where there is a decorator.
      this.edits.push([start, end, '@((..._: unknown[]) => {})']);
      return;
    }
    const isFirst = parent.parent.type === 'ClassBody' && parent.start === start;
    const blank = /\s*/y;
    blank.lastIndex = end;
    blank.test(this.source);
    this.edits.push([start, blank.lastIndex, isFirst ? this.#separator(parent) : '']);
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
      !!closest(
        use,
        (at) => chains.has(at) && use.start >= (chains.get(at) as Node).end && isInPlainPlace(wrapped(at)),
      );
    const local = [...constants].filter(({ parent }) => /^(body|consequent)$/.test(parent.field));
    const unused = this.#unused(local, (use) => isInType(use) || isInSpec(use) || isWithin(use, this.#removed));
    const alone = unused.filter(({ parent }) => Reflect.get(parent, 'declarations').length === 1);
    for (const { parent } of this.#unused(alone, (use) => isWithin(use, this.#removed))) {
      this.#removed.add(parent);
      this.edits.push([parent.start, parent.end, this.#separator(parent)]);
    }
    for (const constant of constants) {
      const { init, id, end } = constant;
      const pairs = pairsOf(constant);
      if (this.#isGone(constant)) continue;
      if (pairs) {
        // Bundlers keep a destructuring, since it might call a getter.
        const root = this.#textOf(chains.get(bare(init)) as Node);
        const one = ([name, key]: readonly string[]): string =>
          `${name} = ${this.#unevaluated(root).join(`(${this.#textOf(init)}).${key}`)}`;
        if (chains.has(bare(init)) && bare(init) === chains.get(bare(init)))
          this.edits.push([id.start, end, pairs.map(one).join(', ')]);
      } else if (unused.includes(constant)) this.#silence(init, 'undefined');
      else if (
        holders.has(constant) &&
        /^(Object|Array|Member)Expression$/.test(bare(init).type) &&
        !chains.has(bare(init))
      ) {
        this.edits.push([init.start, init.start, '/* @__PURE__ */ (() => ('], [init.end, init.end, '))()']);
      }
    }
  }

  /** What goes around an expression to give `value` in its place. It keeps its type, and bundlers can drop the whole. */
  #unevaluated(value: string): [string, string] {
    return [`/* @__PURE__ */ (() => true ? ${value}${this.surroundings.isTypeScript ? ' as never' : ''} : `, ')()'];
  }

  #silence(node: Node, value: string): void {
    const isInChain = closest(node.parent, (at) => this.#specs.chains.has(at) && isInPlainPlace(wrapped(at)));
    if (this.#isGone(node) || isInChain) return;
    const [open, close] = this.#unevaluated(value);
    this.#silenced.add(node);
    this.edits.push([node.start, node.start, open], [node.end, node.end, close]);
  }

  #eraseImports(): void {
    const { program, bindings } = this.tree;
    const left = ({ references }: Binding): Node[] => references.filter((use) => !isWithin(use, this.#removed));
    const isValue = (use: Node): boolean => !isInType(use);
    const standIns = (at: Node): string => JSON.stringify(this.surroundings.standIns(at.start));
    const statements = program.body as Node[];
    for (const statement of statements) {
      const from = 'source' in statement ? (statement.source as NodeOf<'Literal'> | null) : null;
      if (from?.value !== DEV || Reflect.get(statement, 'exportKind') === 'type') continue;
      if (statement.type !== 'ImportDeclaration') this.edits.push([from.start, from.end, standIns(statement)]);
      else if (statement.importKind !== 'type') {
        const kept = bindings.filter((binding) => binding.declaration.parent === statement && left(binding).length > 0);
        const value = kept.flatMap(left).find(isValue);
        const names = kept.map(({ declaration }) => this.#textOf(declaration)).join(', ');
        const clause = names.startsWith('*') ? names : `{ ${value ? names : names.replace(/\btype\s+(?!as\b)/g, '')} }`;
        const line = value ? `import ${clause} from ${standIns(value)};` : `import type ${clause} from '${DEV}';`;
        this.edits.push([statement.start, statement.end, kept.length > 0 ? line : this.#separator(statement)]);
      }
    }
    // A compiler drops an import that has lost its last use, and with it whatever that module does when it loads.
    // The type checker would refuse a `const enum` in this list.
    const orphans = bindings.filter(
      (binding) =>
        binding.scope.parent === binding.scope &&
        !isDevImport(binding.declaration.parent) &&
        !isWithin(binding.declaration, this.#removed) &&
        binding.references.some(isValue) &&
        !left(binding).some(isValue),
    );
    const mention =
      orphans.length > 0 ? `\n;\n// @ts-ignore\nfalse && [${orphans.map(({ name }) => name).join(', ')}];` : '';
    const isModule = statements.some((one) => /^(Import|Export|TSExport)/.test(one.type) && !isDevImport(one));
    const { length } = this.source;
    this.edits.push([length, length, mention + (isModule ? '' : '\n;export {};')]);
  }
}
