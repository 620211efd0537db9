// Turns a refusal of what the client sent into the transport's bad-request error, and any other into one that tells nothing.
import { BadRequestException, HttpException } from '@nestjs/common';
import { PropTypesError } from '../../../src/errors/classes.js';
import type { Fault } from '../../../src/errors/fault.js';
import { GuardError } from '../../../src/errors/guard-error.js';
import { type Key, pathText } from '../../../src/errors/text.js';
import { withoutBugs } from '../../../src/parse/index.js';
import { currentSettings } from '../../../src/settings.js';
import { publicIssues, type Refusal, refusalOf } from '../../guarded.js';
import type { Handler, Input, Route } from '../handler.js';
import type { ReadOptions, RequestIssue } from '../options.js';
import { uploadName } from '../uploads.js';

/** Whose arguments are refused. */
interface Callee {
  readonly handler: Pick<Handler, 'name' | 'guarded'>;
  readonly route: Route;
}

/** Its cause is for the log. */
export function serverFault(cause: unknown): Error {
  return new Error('Internal server error', { cause });
}

function pathOf(input: Input, value: unknown, path: readonly Key[]): readonly Key[] {
  const name = input.origin.binary ? uploadName(input, value) : input.origin.name;
  return name === undefined ? path : [name, ...path];
}

function messagesOf({ phase, ownMessage }: Refusal, issues: readonly RequestIssue[]): string[] {
  // The string of `overrideError` or `defaultError` stands for the whole refusal.
  if (ownMessage && !issues.some(({ message }) => message === ownMessage)) return [ownMessage];
  return issues.map((issue) => {
    const place = pathText(issue.path) || (phase === 'arguments' && issue.in);
    return place ? `${place}: ${issue.message}` : issue.message;
  });
}

/** Two parameters may read the same part of a request. */
function withoutRepeats(issues: readonly RequestIssue[]): RequestIssue[] {
  const keyOf = (issue: RequestIssue): string => JSON.stringify([issue.in, issue.path, issue.rule, issue.message]);
  return [...new Map(issues.map((issue) => [keyOf(issue), issue])).values()];
}

async function badRequest(
  { route }: Callee,
  { exceptionFactory }: ReadOptions,
  refusal: Refusal,
  found: readonly RequestIssue[],
): Promise<unknown> {
  const issues = withoutRepeats(found);
  const exception = await (exceptionFactory
    ? exceptionFactory(issues, { mayHaveMore: found.length >= currentSettings().maxIssues })
    : new BadRequestException(messagesOf(refusal, issues)));
  return (exception instanceof HttpException && route.transport.badRequest?.(exception)) || exception;
}

/** What to throw for faults whose paths begin with the index of an argument. */
export async function refuseArguments(
  callee: Callee,
  options: ReadOptions,
  found: readonly Fault[],
  args: readonly unknown[],
): Promise<unknown> {
  const { handler, route } = callee;
  const faults = withoutBugs(found).slice(0, currentSettings().maxIssues);
  const inputAt = (index: unknown): Input | undefined => route.inputs.find((input) => input.index === index);
  const issues = publicIssues(faults);
  const error =
    handler.guarded?.refuse(faults, args) ?? faults.find(({ ownError }) => typeof ownError === 'object')?.ownError;
  if (faults.some(({ problem }) => problem.isBug)) {
    const lines = issues.map(({ path, message }) => `\n  ${pathText(path)}: ${message}`);
    return serverFault(error ?? new PropTypesError(`${handler.name}(): a check cannot work${lines.join('')}`, issues));
  }
  if (error && !(error instanceof GuardError)) return error;
  if (!issues.every(({ path }) => inputAt(path[0]))) return error ?? serverFault(issues);
  const placed = issues.map((issue) => {
    const [index, ...path] = issue.path;
    const input = inputAt(index) as Input;
    return { ...issue, in: input.origin.in, path: pathOf(input, args[input.index], path) };
  });
  return badRequest(callee, options, refusalOf(error) ?? { phase: 'arguments', faults, ownMessage: undefined }, placed);
}

/** What to throw for the refusal of a handler's own `requires`. */
export async function refuseRequires(
  callee: Callee,
  options: ReadOptions,
  error: unknown,
  refusal: Refusal,
): Promise<unknown> {
  if (!(error instanceof GuardError) || refusal.faults.some(({ problem }) => problem.isBug)) return error;
  const places = callee.route.inputs.map(({ origin }) => origin.in);
  const place = places.includes('body') ? 'body' : (places[0] ?? 'body');
  return badRequest(
    callee,
    options,
    refusal,
    publicIssues(refusal.faults, 'requires').map((issue) => ({ ...issue, in: place })),
  );
}
