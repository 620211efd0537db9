import { compileFunction } from 'node:vm';
import ts from 'typescript';
import { samplesIn, sectionOf } from './manual.js';

const compilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

/** Runs the first sample under a heading of the manual with these modules as its imports, and gives its exports. */
export function recipe(page, heading, modules) {
  const [{ code }] = samplesIn(sectionOf(page, heading));
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  const exports = {};
  const silent = { log() {}, error() {} };
  compileFunction(outputText, ['exports', 'require', 'console'])(exports, (name) => modules[name], silent);
  return exports;
}
