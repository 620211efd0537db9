// The build for browsers. It has a file for each module, so that a bundler can leave out the checkers that are not used.
// No constant can make an object a module namespace, so this file does, and the test suites also run on the result.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import type { Plugin } from 'esbuild';
import type { Node, SourceFile, TransformerFactory } from 'typescript';

// To `import` so large a CommonJS file, Node would first search it for its exports.
const ts: typeof import('typescript') = createRequire(import.meta.url)('typescript');

/** Marks the calls that make a module's constants as pure, so that an unused constant can be dropped. */
const pureConstants: TransformerFactory<SourceFile> = (context) => {
  const mark = (node: Node): Node => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return node;
    const visited = ts.visitEachChild(node, mark, context);
    const isCall = ts.isCallExpression(visited) || ts.isNewExpression(visited);
    return isCall ? ts.addSyntheticLeadingComment(visited, ts.SyntaxKind.MultiLineCommentTrivia, '@__PURE__') : visited;
  };
  return (file) => ts.visitEachChild(file, (node) => (ts.isVariableStatement(node) ? mark(node) : node), context);
};

/** Turns `PropTypes = publish({ a, b: c })` into an export for each member. It throws on any other form. */
function asExports(source: string): string {
  const file = ts.createSourceFile('prop-types.ts', source, ts.ScriptTarget.Latest, true);
  const [statement, ...others] = file.statements.filter((one) => !ts.isImportDeclaration(one));
  const call = statement && ts.isVariableStatement(statement) && statement.declarationList.declarations[0]?.initializer;
  const object = call && ts.isCallExpression(call) && call.arguments[0];
  if (!object || !ts.isObjectLiteralExpression(object) || others.length > 0) {
    throw new Error('prop-types.ts must hold only imports and PropTypes = publish({ ... })');
  }
  const exports = object.properties.map((member) => {
    const value = ts.isPropertyAssignment(member)
      ? member.initializer
      : ts.isShorthandPropertyAssignment(member) && member;
    if (!value) throw new Error(`prop-types.ts: write ${member.getText()} as name: value`);
    const name = member.name?.getText();
    return `const ${name}$ = published('${name}', ${value.getText()}); export { ${name}$ as ${name} };`;
  });
  return source.slice(0, statement.pos).replace('{ publish }', '{ published }') + exports.join('\n');
}

/** A bundler can take single members from a module namespace, and none from an object. */
function withNamespace(path: string, source: string): string {
  if (basename(path) === 'prop-types.ts') return asExports(source);
  return source.replace(
    /^(import|export) \{ PropTypes( as \w+)? \}(?= from '.*\/prop-types\.js')/m,
    (_, verb, alias) => `${verb} *${alias ?? ' as PropTypes'}`,
  );
}

export const browserBuild: Plugin = {
  name: 'browser-build',
  setup(build) {
    const compilerOptions = {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      verbatimModuleSyntax: true,
      inlineSourceMap: true,
      inlineSources: true,
    };
    const transformers = { before: [pureConstants] };
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      // Both builds share the bundled polyfill: its source has a `require`, which a browser's module cannot have.
      if (basename(path) === 'polyfill.ts') return { contents: "import '../../../polyfill.js';" };
      const source = withNamespace(path, await readFile(path, 'utf8'));
      return { contents: ts.transpileModule(source, { fileName: path, compilerOptions, transformers }).outputText };
    });
  },
};
