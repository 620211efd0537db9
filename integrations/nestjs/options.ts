import type { Issue } from '../../src/errors/classes.js';
import { BOOLEAN, FUNCTION, type Rule } from '../../src/options.js';
import type { Place } from './transports/transport.js';

/** An issue whose `path` is in the client's terms. */
export type RequestIssue = Issue & { readonly in: Place };

export type ExceptionFactory = (issues: RequestIssue[]) => unknown;

export interface ModuleOptions {
  /** Drops the keys that a shape does not declare, but not those that `isExact` or a blacklist is there to refuse. */
  strip: boolean;
  /** Drops from a handler's result the keys that its `returns` does not declare. */
  stripResults: boolean;
  /** What to do at start-up about inputs that nothing checks; `'warn'` by default. `'throw'` covers every handler. */
  unchecked: 'warn' | 'throw' | 'ignore';
  /** Gives the exception for a bad request, in place of a `BadRequestException`. */
  exceptionFactory: ExceptionFactory;
}

export const MODULE_RULES: Record<keyof ModuleOptions, Rule> = {
  strip: BOOLEAN,
  stripResults: BOOLEAN,
  unchecked: ["'warn', 'throw' or 'ignore'", (word) => word === 'warn' || word === 'throw' || word === 'ignore'],
  exceptionFactory: FUNCTION,
};
