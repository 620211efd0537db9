// However large the type, a guard gets one short sentence.
import { beforeAll, expect, test } from 'vitest';
import { write } from '../support/programs.js';
import { isLong } from '../support/runs.js';
import { COMPILERS, diagnose } from '../support/tsc.js';
import { scratchProject } from './scratch-project.js';

const thirty = (each, separator) => Array.from({ length: 30 }, (_, n) => each(n)).join(separator);
const literals = thirty((n) => `'v${n}'`, ' | ');
const members = thirty((n) => `{ kind: 'v${n}'; value: string }`, ' | ');
const fields = (value) => `{ ${thirty((n) => `k${n}: ${value}`, ', ')} }`;
const tagged = (tag, value) => `{ kind: P.oneOf(['${tag}']).isRequired, value: P.${value}.isRequired }`;

// The spec, the type, and how the sentence goes on after "parameter 1".
const CASES = [
  ["P.oneOf(['v0']).isRequired", literals, /^ may be 'v\d+', 'v\d+', 'v\d+' or more, but its spec refuses that; add/],
  ["P.oneOf(['v0']).isRequired", "'v0' | 'v1' | 'v2'", /^ may be 'v[12]' or 'v[12]', but/],
  ["P.oneOf(['x']).isRequired", literals, /^ is declared as v\d+, v\d+, v\d+ or more, but its spec accepts x; correct/],
  [`P.oneOf([${thirty((n) => `'v${n}'`, ', ')}]).isRequired`, "'v0'", /^ cannot be 'v[1-9]\d*', but/],
  [tagged('v0', 'string'), members, /^ may be (\{ kind: 'v[1-9]\d*' \},? ){3}or more, but/],
  [tagged('v0', 'number'), `string | ${members}`, /^\.value is declared as string, but its spec accepts number;/],
  [tagged('x', 'number'), members, /^\.kind is declared as v\d+, v\d+, v\d+ or more, but its spec accepts x;/],
  ['{ k0: P.string.isRequired }', fields('string'), /^ has keys .* \(k\d+, k\d+, k\d+ and more\); .*isExact: false/],
  ['P.exact({ k0: P.string.isRequired }).isRequired', fields('string'), /^\.k\d+ is in the type, but the exact spec/],
  [fields('P.string'), fields('string'), /^\.k\d+ cannot be null or undefined, .* use \.isRequired$/],
  [fields('P.number.isRequired'), fields('string'), /^\.k\d+ is declared as string, but its spec accepts number;/],
];

const cwd = scratchProject();

beforeAll(() => {
  const methods = CASES.map(([spec, type], n) => `@guard([${spec}], { typeCheck: 'exhaustive' }) m${n}(a: ${type}) {}`);
  write(cwd, 'wide.ts', `import { guard, PropTypes as P } from 'propguard'; class Wide {\n${methods.join('\n')}\n}`);
});

test.each(isLong ? COMPILERS : ['typescript-7'])('on %s', (compiler) => {
  const errors = diagnose(compiler, ['--noEmit', '--lib', 'es2022'], ['wide.ts'], cwd);
  CASES.forEach(([, , pattern], n) => {
    const [, sentence] = errors[`wide.ts:${n + 2}`].match(/\["propguard: parameter 1([^"]*)"\]/);
    expect(sentence).toMatch(pattern);
    expect(sentence.length).toBeLessThan(200);
  });
});
