// The only door to this folder. An input goes through sources/, convert/ or generated/, the guards' own test and, if that
// refuses it, explain/. What each of them does at one place is worked out from the spec, in plan/.
export type { KeepsKey } from './convert/conversion.js';
export { asSent, indexedItems } from './convert/gaps.js';
export { withoutBugs } from './explain/explain.js';
export { fieldErrors } from './explain/field-errors.js';
export { coerceProps, PARSE_RULES, parseProps, SOURCES } from './parse-props.js';
export { Parser, type Refuse, type Reworked } from './parser.js';
export { verifyDefaults } from './plan/defaults.js';
export { blacklistedKeys, foreignKeys } from './plan/keys.js';
export { FORM_SOURCE } from './sources/form.js';
export { rootKeysOf } from './sources/key-parts.js';
export { isNullAbsent, modelSource } from './sources/model.js';
export { JSON_SOURCE, type RootKeys, type Source } from './sources/source.js';
export { TEXT_SOURCE } from './sources/text.js';
export type { ParserInput } from './types.js';
