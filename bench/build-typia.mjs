import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const { default: transform } = createRequire(import.meta.url)('typia/lib/transform');
const at = (path) => fileURLToPath(new URL(path, import.meta.url));

const program = ts.createProgram([at('contenders/typia-checks.ts'), at('contenders/typia-parsers.ts')], {
  strict: true,
  skipLibCheck: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  outDir: at('dist'),
});
function addDiagnostic({ messageText }) {
  throw new Error(messageText);
}
// `numeric` makes it refuse NaN, as the others do.
program.emit(undefined, undefined, undefined, false, {
  before: [transform(program, { numeric: true }, { addDiagnostic })],
});
