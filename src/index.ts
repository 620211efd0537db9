// The entry `propguard/engine`.

export { PropTypes } from './checkers/prop-types.js';
export { PropTypesError, SpecError } from './errors/classes.js';
export { areValidProps, checkProps, validateProps } from './props/check-props.js';
export { reportProps } from './props/report.js';
export { configure } from './settings.js';
export type { Checker, Infer } from './types.js';
