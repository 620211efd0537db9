// Turns a handler's own refusal of what the client sent into the transport's bad-request error.
import { BadRequestException, HttpException } from '@nestjs/common';
import { violationOf } from '../../decorators/call/violation.js';
import type { Issue } from '../../src/errors/classes.js';
import { GuardError } from '../../src/errors/guard-error.js';
import { accessors } from '../../src/errors/text.js';
import { publicIssues } from '../guarded.js';
import type { Handler, Input } from './handlers.js';

/** An issue whose `path` is in the client's terms. */
export type RequestIssue = Issue & { readonly in: Input['in'] };

export type ExceptionFactory = (issues: RequestIssue[]) => unknown;

const INVALID_ARGUMENT = 3;

/** The issues, if the client is to blame for every one. */
function clientIssues({ member, inputs }: Handler, error: GuardError): RequestIssue[] | undefined {
  const violation = violationOf(error);
  if (violation?.member !== member || violation.options.devOnly) return undefined;
  const issues = publicIssues(violation);
  if (violation.phase === 'requires') {
    const place = (inputs.find((input) => input.in === 'body') ?? inputs[0])?.in ?? 'body';
    return issues.map((issue) => ({ ...issue, in: place }));
  }
  const placed = issues.flatMap((issue) => {
    const [index, ...path] = issue.path;
    const input = inputs.find((candidate) => candidate.index === index);
    return input ? [{ ...issue, in: input.in, path: input.name ? [input.name, ...path] : path }] : [];
  });
  return violation.phase === 'arguments' && placed.length === issues.length ? placed : undefined;
}

function messagesOf(error: GuardError, issues: readonly RequestIssue[]): string[] {
  // The string of `overrideError` or `defaultError` stands for the whole refusal.
  const isOwn =
    !error.message.startsWith(`${error.method}(): `) && !issues.some(({ message }) => message === error.message);
  if (isOwn) return [error.message];
  return issues.map((issue) => {
    const place =
      accessors(issue.path).replace(/^\.|^\["([\w-]+)"\]/, '$1') || (error.phase === 'arguments' && issue.in);
    return place ? `${place}: ${issue.message}` : issue.message;
  });
}

async function toRpcException({ transport }: Handler, exception: HttpException): Promise<unknown> {
  let RpcException: new (error: string | object) => Error;
  // The `try` tells bundlers that the package is optional.
  try {
    ({ RpcException } = await import('@nestjs/microservices'));
  } catch (error) {
    return error;
  }
  const response = exception.getResponse();
  if (transport === 'rpc') return new RpcException(response);
  return new RpcException({
    code: INVALID_ARGUMENT,
    message: [Object(response).message ?? response].flat().join('; '),
  });
}

/** What to throw in place of an error that has left a handler. It may be a promise of that. */
export function exceptionFor(
  handler: Handler,
  error: unknown,
  isOwnCall: boolean,
  factory: ExceptionFactory | undefined,
): unknown {
  if (!(error instanceof GuardError)) return error;
  const issues = isOwnCall && clientIssues(handler, error);
  // Unlike the other transports, GraphQL sends any error's message to the client.
  if (!issues) return handler.transport === 'graphql' ? new Error('Internal server error', { cause: error }) : error;
  const exception = factory ? factory(issues) : new BadRequestException(messagesOf(error, issues));
  if (handler.transport === 'http' || handler.transport === 'graphql') return exception;
  return Promise.resolve(exception).then((made) =>
    made instanceof HttpException ? toRpcException(handler, made) : made,
  );
}
