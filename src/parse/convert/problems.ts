// Why a value cannot be converted.

export const NOT_JSON = {
  code: 'type',
  subject: 'JSON text',
  message: 'expected JSON text, but it cannot be parsed',
} as const;
export const NOT_JSON_AT_A_BRACKET = {
  ...NOT_JSON,
  message: `${NOT_JSON.message} (a text that starts with [ or { is read as JSON)`,
};
export const ROUNDED = {
  code: 'type',
  subject: 'number up to 2^53',
  message: 'it has too many digits to be read exactly',
} as const;
// What a step threw may quote the data, so its text stays out of the message.
export const STEP_THREW = {
  code: 'custom',
  subject: 'value that its step can convert',
  message: 'it cannot be converted',
} as const;

export const STEP_IS_ASYNC = {
  ...STEP_THREW,
  message: 'a step returned a Promise, but parsing is synchronous',
  isBug: true,
};
