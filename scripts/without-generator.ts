// In browsers no code is generated. This takes out of the source what only serves to generate it.
import ts from 'typescript';

/** The `emit` of a kind or a key rule, the `resolved` that only it asks, or the `source` of a condition. */
function isGeneratedForm(node: ts.ObjectLiteralElementLike): boolean {
  const name = node.name && ts.isIdentifier(node.name) && node.name.text;
  return (
    name === 'emit' ||
    name === 'resolved' ||
    (name === 'source' && ts.isPropertyAssignment(node) && node.getText().includes('=>'))
  );
}

function asksToCompile(node: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(node)) return /^(settings|currentSettings\(\))\.compile$/.test(node.getText());
  return ts.isCallExpression(node) && node.expression.getText() === 'mayCompile';
}

export const withoutGenerator: ts.TransformerFactory<ts.SourceFile> = (context) => {
  const { factory } = context;
  const visit = (node: ts.Node): ts.Node | undefined => {
    if (asksToCompile(node)) return factory.createFalse();
    if (ts.isObjectLiteralElementLike(node) && isGeneratedForm(node)) return undefined;
    // Its checkers lack a form that the other build needs, so the two must take each other for different releases.
    if (ts.isStringLiteral(node) && ts.isVariableDeclaration(node.parent) && node.parent.name.getText() === 'VERSION') {
      return factory.createStringLiteral(`${node.text}-browser`);
    }
    return ts.visitEachChild(node, visit, context);
  };
  return (file) => ts.visitEachChild(file, visit, context);
};
