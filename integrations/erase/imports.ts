// What becomes of a module's imports, once its dev-only guards are cut.
import type { Edit } from './edits.js';
import { type Binding, isInType, isWithin, type Node, type NodeOf, separator, type Tree } from './tree.js';

export const DEV = 'propguard/dev';

export function isDevImport(node: Node): node is NodeOf<'ImportDeclaration'> {
  return node.type === 'ImportDeclaration' && node.source.value === DEV;
}

const isValue = (use: Node): boolean => !isInType(use);

export function importEdits(
  source: string,
  { program, bindings }: Tree,
  removed: ReadonlySet<Node>,
  standIns: (offset: number) => string,
): Edit[] {
  const statements = program.body as Node[];
  const usesLeft = ({ references }: Binding): Node[] => references.filter((use) => !isWithin(use, removed));
  const specifierFor = ({ start }: Node): string => JSON.stringify(standIns(start));

  const shortened = (statement: Node): string => {
    const kept = bindings.filter((binding) => binding.declaration.parent === statement && usesLeft(binding).length > 0);
    if (kept.length === 0) return separator(source, statement);
    const names = kept.map(({ declaration: { start, end } }) => source.slice(start, end)).join(', ');
    const clause = names.startsWith('*') ? names : `{ ${names} }`;
    const value = kept.flatMap(usesLeft).find(isValue);
    if (value) return `import ${clause} from ${specifierFor(value)};`;
    return `import type ${clause.replace(/\btype\s+(?!as\b)/g, '')} from '${DEV}';`;
  };

  const edits = statements.flatMap((statement): Edit[] => {
    const from = Reflect.get(statement, 'source') as NodeOf<'Literal'> | undefined;
    const kind = Reflect.get(statement, 'importKind') ?? Reflect.get(statement, 'exportKind');
    if (from?.value !== DEV || kind === 'type') return [];
    if (isDevImport(statement)) return [[statement.start, statement.end, shortened(statement)]];
    return [[from.start, from.end, specifierFor(statement)]];
  });
  const append = (text: string): number => edits.push([source.length, source.length, `\n;${text}`]);

  // A compiler drops an import that has lost its last use, and with it whatever that module does when it loads.
  // `noUnusedLocals` would also report it. The comment is for a `const enum`, which may not stand alone.
  const orphans = bindings.filter((binding) => {
    const { scope, declaration, references } = binding;
    if (scope.parent !== scope || isDevImport(declaration.parent) || isWithin(declaration, removed)) return false;
    return references.some(isValue) && !usesLeft(binding).some(isValue);
  });
  if (orphans.length > 0) append(`\n// @ts-ignore\nfalse && [${orphans.map(({ name }) => name).join(', ')}];`);
  // Without any import or export, the file would be a script, and no longer strict.
  const links = statements.filter(({ type }) => /^(Import|Export|TSExport)/.test(type));
  if (links.length > 0 && links.every(isDevImport)) append('export {};');
  return edits;
}
