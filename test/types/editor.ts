// TypeScript's language service on the built types, as an editor runs it. TypeScript 7 has none that a script can call,
// so the tests that use it belong to the long run.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { isLong } from '../support/runs.js';

/** A quick run does not wait for it to load. */
export const ts = isLong ? (await import('typescript')).default : undefined;

/** It is never written. In the checkout, `propguard` resolves to dist/. */
const FILE = resolve('test/types/open-file.ts').replaceAll('\\', '/');

export function openEditor(options = {}) {
  let text = '';
  let version = 0;
  const read = (name) => (name === FILE ? text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2022.d.ts'],
      types: [],
      ...options,
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [FILE],
    getScriptVersion: (name) => String(name === FILE ? version : 0),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? text : readFileSync(name, 'utf8')),
    fileExists: (name) => name === FILE || ts.sys.fileExists(name),
    readFile: read,
  });
  return {
    type(code) {
      text = code;
      version++;
    },
    program: () => service.getProgram(),
    source: () => service.getProgram().getSourceFile(FILE),
    hover(position) {
      const { documentation, tags = [] } = service.getQuickInfoAtPosition(FILE, position) ?? {};
      return { text: ts.displayPartsToString(documentation), tags: tags.map(({ name }) => name) };
    },
    errors: () =>
      service.getSemanticDiagnostics(FILE).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  };
}
