// The entry `propguard/engine`.
export { PropTypesError, SpecError } from './errors/classes.js';
export { PropTypes } from './prop-types.js';
export { areValidProps, checkProps, validateProps } from './props/check-props.js';
export { reportProps } from './props/report.js';
export { configure } from './settings.js';
export type { Checker, Infer } from './types.js';
