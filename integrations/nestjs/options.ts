import type { PipeTransform } from '@nestjs/common';
import type { Node } from '../../src/engine/node.js';
import type { Issue } from '../../src/errors/classes.js';
import { BOOLEAN, FUNCTION, type Rule, SPEC } from '../../src/options.js';
import { PARSE_RULES } from '../../src/parse/index.js';
import type { Spec } from '../../src/types.js';
import type { RequestPart } from './transports/transport.js';

/** An issue with a request. `in` is the part of the request, and `path` is in the client's terms. */
export type RequestIssue = Issue & { readonly in: RequestPart };

/** `mayHaveMore` says that the search for issues has stopped at `maxIssues`. */
export type ExceptionFactory = (issues: RequestIssue[], more: { readonly mayHaveMore: boolean }) => unknown;

interface SharedOptions {
  /** Drops the keys that a shape does not declare, but not those that `isExact` or a blacklist is there to refuse. */
  strip?: boolean;
  /** Gives the exception for a bad request, in place of a `BadRequestException`. */
  exceptionFactory?: ExceptionFactory;
}

/** The options of `PropguardModule.forRoot`. What they leave out comes from a global `PropguardPipe`. */
export interface PropguardModuleOptions extends SharedOptions {
  /** Drops from a handler's result the keys that its `returns` does not declare. */
  stripResults?: boolean;
  /** What to do at start-up about inputs that nothing checks; `'warn'` by default. `'throw'` covers every handler. */
  unchecked?: 'warn' | 'throw' | 'ignore';
}

/** How an input is read and refused. */
export interface ReadOptions extends SharedOptions {
  /** What a blank string means, even where the spec would take it: `'absent'`, or `'null'` where the spec passes null. */
  blanks?: 'absent' | 'null';
  /** How the input is encoded. By default a body is `'json'`, a query a `'form'` and a path `'text'`. */
  from?: 'json' | 'text' | 'form' | 'env';
}

/** The options of a `PropguardPipe`. What they leave out comes from `PropguardModule.forRoot`. */
export interface PropguardPipeOptions extends ReadOptions {
  /** The spec of a parameter whose type shows no DTO class, such as a list or a custom parameter. */
  spec?: Spec;
  /** The pipe for the inputs that have no spec, such as a `ValidationPipe`. */
  otherwise?: PipeTransform;
  /** Parses the DTO classes of custom parameter decorators too, as `validateCustomDecorators` does. */
  customDecorators?: boolean;
}

/** What the module and a `PropguardPipe` know of each other. */
export interface PipeSetUp {
  readonly options: ReadOptions;
  /** Its `spec`. */
  readonly node: Node | undefined;
  /** Whether that is a DTO class. */
  readonly isDto: boolean;
  readonly otherwise: PipeTransform | undefined;
  readonly customDecorators: boolean;
  /** Its class has a `transform` of its own. */
  readonly isOverridden: boolean;
  /** The module sets this, to give the options that the pipe leaves out. */
  defaults?: (() => ReadOptions) | undefined;
}

const SHARED_RULES = { strip: BOOLEAN, exceptionFactory: FUNCTION };

export const MODULE_RULES: Record<keyof PropguardModuleOptions, Rule> = {
  ...SHARED_RULES,
  stripResults: BOOLEAN,
  unchecked: ["'warn', 'throw' or 'ignore'", (word) => word === 'warn' || word === 'throw' || word === 'ignore'],
};

export const PIPE_RULES: Record<keyof PropguardPipeOptions, Rule> = {
  ...PARSE_RULES,
  ...SHARED_RULES,
  spec: SPEC,
  otherwise: ['an instance of a pipe', (pipe) => typeof Object(pipe).transform === 'function'],
  customDecorators: BOOLEAN,
};
