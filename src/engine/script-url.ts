// A debugger skips a script only by its URL, so generated code gets one inside this package's folder.

let folder: string | undefined;

/** The stack tells it in every module format, where `import.meta` would not even parse in some users' tools. */
function findFolder(): string {
  const found = /(?:\(|at )(file:\/\/)?(\/.*|[A-Za-z]:\\.*)[/\\].*:\d+:\d+/.exec(String(new Error().stack));
  const [, scheme, path = '/node_modules/propguard'] = found ?? [];
  const escaped = scheme ? path.replace(/\s/g, encodeURI) : encodeURI(path.replaceAll('\\', '/'));
  return `file:///${escaped.replace(/^\//, '')}`;
}

export function scriptUrl(name: string): string {
  folder ??= findFolder();
  return `${folder}/generated/${name}.js`;
}
