// A module's syntax tree with parents, and what each name in it refers to.
import type { Node as Parsed, Program } from 'oxc-parser';

export type Node = Parsed & Place;
export type NodeOf<Type extends Parsed['type']> = Extract<Parsed, { type: Type }> & Place;

export interface Place {
  /** The program is its own parent. */
  parent: Node;
  /** The field of the parent that holds the node. */
  field: string;
}

export interface Binding {
  readonly name: string;
  /** The declarator, import specifier, function or class. */
  readonly declaration: Node;
  readonly scope: Node;
  readonly references: Node[];
}

const FUNCTION = /^(Function(Declaration|Expression)|ArrowFunctionExpression|TSEmptyBodyFunctionExpression)$/;
const BLOCK = /^(Program|StaticBlock|TSModuleBlock|(Block|Switch|For|ForIn|ForOf)Statement)$/;
const TYPE_FIELD = /^(typeAnnotation|typeArguments|typeParameters|superTypeArguments|returnType|implements)$/;
const TYPE_DECLARATION = /^TS(InterfaceDeclaration|TypeAliasDeclaration|DeclareFunction|IndexSignature)$/;
const NAME_FIELD = /^(key|property|label|imported|exported|meta|id)$/;
const WRAPPER = /^(Parenthesized|TSAs|TSSatisfies|TSNonNull)Expression$|^TSTypeAssertion$/;

const isFunction = (node: Parsed): boolean => FUNCTION.test(node.type);

export function childrenOf(node: Parsed): Node[] {
  return Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === 'string');
}

/** The node itself, or the nearest one around it, that passes. */
export function closest(node: Node, test: (node: Node) => unknown): Node | undefined {
  let at = node;
  for (; !test(at); at = at.parent) if (at.parent === at) return undefined;
  return at;
}

export function isWithin(node: Node, others: ReadonlySet<Node>): boolean {
  return !!closest(node, (at) => others.has(at));
}

/** A semicolon, if the statement or member before this one could otherwise run on into what follows. */
export function separator(source: string, node: Node): string {
  const siblings: unknown = Reflect.get(node.parent, node.field);
  const before: Node | undefined = Array.isArray(siblings) ? siblings[siblings.indexOf(node) - 1] : undefined;
  if (!before) return '';
  return (before.type === 'MethodDefinition' ? before.value.body : source[before.end - 1] === ';') ? '' : ';';
}

/** Whether evaluating the node meets one that passes, without going into functions or into what `skips` says. */
export function runs(node: Node, types: RegExp, skips?: (node: Node) => boolean): boolean {
  if (isFunction(node) || skips?.(node)) return false;
  return types.test(node.type) || childrenOf(node).some((child) => runs(child, types, skips));
}

/** The expression without its parentheses and type assertions. */
export function bare(node: Parsed): Node {
  return WRAPPER.test(node.type) && 'expression' in node ? bare(node.expression as Parsed) : (node as Node);
}

/** The expression with them. */
export function wrapped(node: Node): Node {
  return WRAPPER.test(node.parent.type) && node.field === 'expression' ? wrapped(node.parent) : node;
}

export function isInType(node: Node): boolean {
  return !!closest(node, ({ field, type }) => TYPE_FIELD.test(field) || TYPE_DECLARATION.test(type));
}

/** The node that declares this identifier, if the identifier is a new name. */
function declarationOf(node: Node): Node | undefined {
  const { parent, field } = node;
  if (field === 'id' || field === 'params' || field === 'param') return parent;
  if (field === 'local') return parent.type === 'ExportSpecifier' ? undefined : parent;
  const isPart =
    /^(ObjectPattern\.properties|ArrayPattern\.elements|RestElement\.argument|AssignmentPattern\.left|Property\.value|TSParameterProperty\.parameter)$/;
  return isPart.test(`${parent.type}.${field}`) ? declarationOf(parent) : undefined;
}

function scopeOf(name: Node, declaration: Node): Node {
  const { type, parent } = declaration;
  if (type === 'TSEnumMember') return parent;
  if (name.field !== 'id' && name.field !== 'local' && type !== 'VariableDeclarator') return declaration;
  if (type.endsWith('Expression')) return declaration;
  const isVar = parent.type === 'VariableDeclaration' && parent.kind === 'var';
  const holdsVars = (node: Node): boolean => !node.type.endsWith('Statement') || isFunction(node.parent);
  return closest(parent, (node) => BLOCK.test(node.type) && (!isVar || holdsVars(node))) as Node;
}

function isReference({ parent, field }: Node): boolean {
  if (parent.type === 'ExportSpecifier' && Reflect.get(parent.parent, 'source')) return false;
  if (parent.type === 'JSXAttribute' || (parent.type === 'TSQualifiedName' && field === 'right')) return false;
  return !NAME_FIELD.test(field) || Reflect.get(parent, 'computed') === true;
}

export class Tree {
  readonly bindings: Binding[] = [];
  /** Whether any of its syntax is TypeScript's. */
  readonly hasTypes: boolean;
  readonly #scopes = new Map<Node, Map<string, Binding>>();

  constructor(readonly program: Program) {
    const names: (Node & { name: string })[] = [];
    // A list in place of recursion, since a long chain of operators is as deep as it is long.
    const root = program as Parsed as Node;
    const pending: [Node, Node, string][] = [[root, root, '']];
    for (const [node, parent, field] of pending) {
      for (const [key, value] of Object.entries(node)) {
        for (const child of [value].flat()) if (typeof child?.type === 'string') pending.push([child, node, key]);
      }
      Object.defineProperties(node, { parent: { value: parent }, field: { value: field } });
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') names.push(node);
    }
    this.hasTypes = pending.some(([{ type }]) => type.startsWith('TS'));
    const uses = names.filter((name) => !this.#declare(name) && isReference(name));
    for (const use of uses) this.bindingOf(use)?.references.push(use);
  }

  #declare(identifier: Node & { name: string }): boolean {
    const declaration = declarationOf(identifier);
    if (!declaration) return false;
    // A type hides no value.
    if (isInType(identifier)) return true;
    const { name } = identifier;
    const binding = { name, declaration, scope: scopeOf(identifier, declaration), references: [] };
    this.#scopes.set(binding.scope, (this.#scopes.get(binding.scope) ?? new Map()).set(name, binding));
    this.bindings.push(binding);
    return true;
  }

  bindingOf(use: Node & { name: string }): Binding | undefined {
    let isInDecorator = false;
    for (let at: Node = use; at.parent !== at; at = at.parent) {
      // A parameter's decorator runs outside the method, and what is switched on outside the cases.
      const isOutside = (isInDecorator && at.field === 'params') || at.field === 'discriminant';
      const binding = isOutside ? undefined : this.#scopes.get(at.parent)?.get(use.name);
      if (binding) return binding;
      isInDecorator = at.type === 'Decorator' || (isInDecorator && !/^(params|body)$/.test(at.field));
    }
    return undefined;
  }
}
