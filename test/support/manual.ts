// Reads the manual, so that a test runs the text that a user would copy.

const BLOCK = /^```ts\n(.*?)^```\n(?:\n?```text\n(.*?)^```$)?/gms;

/** Each `ts` block, with the `text` block right after it. */
export function samplesIn(text) {
  return Array.from(text.matchAll(BLOCK), ([, code, output = '']) => ({ code, output }));
}
