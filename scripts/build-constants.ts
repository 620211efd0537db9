import manifest from '../package.json' with { type: 'json' };

/** The values of the names in src/build-constants.d.ts, as a `define` option takes them. */
export function buildConstants(build: 'node' | 'browser'): Record<string, string> {
  const { version } = manifest;
  // The browser's checkers lack their generated form, so the two builds must take each other for different releases.
  const release = build === 'node' ? version : `${version}-browser`;
  return { GENERATES: String(build === 'node'), VERSION: JSON.stringify(release) };
}
