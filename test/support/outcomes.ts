import {
  areValidProps,
  checkProps,
  GuardError,
  guardFunction,
  PropTypesError,
  reportProps,
  validateProps,
} from 'propguard';
import { expect } from 'vitest';

/** What `action` throws. It fails the test if nothing is thrown. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.unreachable('nothing was thrown');
}

export function throws(action) {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}

/** The verdict on a value, after checking that every way of asking gives the same one. */
export function verdict(spec, value, options?) {
  const isValid = areValidProps(spec, options)(value);
  const report = reportProps(spec, options)(value);
  const validate = validateProps(spec, options);
  const guarded = guardFunction((..._args) => {}, [spec], options);
  const message = checkProps(spec, options)(value);
  expect({
    checkProps: message === null,
    validateProps: !throws(() => validate(value)),
    report: report.isValid,
    reportErrors: report.errors.length === 0,
    guard: !throws(() => guarded(value)),
  }).toEqual({ checkProps: isValid, validateProps: isValid, report: isValid, reportErrors: isValid, guard: isValid });
  return isValid;
}

/** Whether a guard lets the value through. Unlike `verdict`, it also takes the options that only a guard has. */
export function passes(spec, value, options?) {
  return !throws(() => guardFunction((_value) => {}, [spec], options)(value));
}

/** The error of a guard whose one parameter is `input`. */
export function refusal(spec, value, options?) {
  const guarded = guardFunction(function take(_input) {}, [spec], { names: ['input'], ...options });
  return thrownBy(() => guarded(value));
}

/** A GuardError's issues as `code at path` lines. */
export function summarise(error) {
  expect(error).toBeInstanceOf(GuardError);
  return error.issues.map(({ code, path }) => `${code} at ${path.join('/')}`);
}

export function problems(spec, value, options?) {
  return summarise(refusal(spec, value, options));
}

export function revokedProxy() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

export function throwingGetter(key, base = {}) {
  return Object.defineProperty(base, key, {
    enumerable: true,
    get() {
      throw new Error('hunter2');
    },
  });
}

/** The issues of a parser's refusal as `code at path` lines. */
export function parseProblems(parse, input) {
  const error = thrownBy(() => parse(input));
  expect(error).toBeInstanceOf(PropTypesError);
  return error.issues.map(({ code, path }) => `${code} at ${path.join('/')}`);
}
