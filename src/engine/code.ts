// The writer of generated code. Write a statement to a line; `layOut` sees to the indentation.

/** Text that is safe to run. Only this file makes it, so a string from a spec cannot be mistaken for it. */
export type Code = string & { readonly '~code': true };

/** What may stand in a `code` template. `false` and `undefined` leave nothing, and a list gets a line for each item. */
export type Fragment = Code | number | false | undefined | readonly Fragment[];

function textOf(fragment: Fragment): string {
  if (typeof fragment === 'object') return fragment.map(textOf).join('\n');
  return fragment === false || fragment === undefined ? '' : String(fragment);
}

export function code(texts: TemplateStringsArray, ...fragments: Fragment[]): Code {
  let text = texts[0] as string;
  for (let index = 0; index < fragments.length; index++) text += textOf(fragments[index]) + texts[index + 1];
  return text as Code;
}

/** The parts on one line, without those that are `false` or `undefined`. */
export function joined(parts: readonly (Code | false | undefined)[], separator: ', ' | ' && ' | ' || ' = ', '): Code {
  return parts.filter(Boolean).join(separator) as Code;
}

export function quoted(value: string | number | boolean): Code {
  return JSON.stringify(value) as Code;
}

/** A name such as `qty_3`. Any text will do for the hint, and the number keeps the name apart from all others. */
export function identifier(hint: string, serial: number): Code {
  return `${/^[a-z]\w{0,30}$/i.test(hint) ? hint : 'value'}_${serial}` as Code;
}

/** `arg0`, `arg1` and so on. */
export function parameterNames(count: number): Code[] {
  return Array.from({ length: count }, (_, index) => code`arg${index}`);
}

/** Drops empty lines, and indents the others by the braces that end and begin lines. */
export function layOut(text: Code): string {
  let result = '';
  let depth = 0;
  for (const untrimmed of text.split('\n')) {
    const line = untrimmed.trim();
    if (line.startsWith('}')) depth--;
    if (line) result += `${'  '.repeat(depth)}${line}\n`;
    if (line.endsWith('{')) depth++;
  }
  return result;
}
