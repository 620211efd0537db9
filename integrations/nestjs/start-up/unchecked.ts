// The parameters of a handler that nothing checks.
import { dtoNode } from '../../../src/checkers/spec.js';
import { type Handler, type Input, isOwnClass } from '../handler.js';
import { type Entry, toldTypeOf } from '../internals.js';
import { setUpOf } from '../request/pipe.js';
import { jsonOrigin } from '../transports/transport.js';
import { canCheck, checksCustomParameters, hasOtherRules, isPropguardPipe, skippedDto } from './pipes.js';

/** Why a parameter is unchecked. One that is only `suspected` is named, and never stops the start. */
export interface Finding {
  readonly why: string;
  readonly suspected?: boolean;
}

/** A handler, with the pipes that reach each of its parameters: the global ones, its controller's and its own. */
export type ServedHandler = Handler & { readonly shared: readonly unknown[] };

export function labelOf({ name, guarded }: Handler, index: number, origin?: Input['origin']): string {
  const parameter = guarded?.names[index];
  const place = origin ? `: ${origin.in}${origin.name ? ` "${origin.name}"` : ''}` : '';
  return `${name}(), parameter ${index + 1}${parameter ? ` (${parameter})` : ''}${place}`;
}

/** Why the parameter's type looks like a check and is none, if it does. */
function emptyType({ type, index }: Input, { types }: Handler): string | undefined {
  if (type === undefined)
    return types && index < types.length ? 'its type is undefined; is there an import cycle?' : undefined;
  if (type === Function) return 'its class is lost; is it imported with import type?';
  // A gRPC stream is an Observable.
  if (!isOwnClass(type) || type.name === 'Observable') return undefined;
  if (dtoNode(type)) return `${type.name} is from 'propguard/dev', and so is empty in production`;
  return `${type.name} has neither a spec nor class-validator's rules`;
}

/** For an input with another validator's rules, and no pipe of its own that applies them. */
function whyRulesAreLost(input: Input, pipes: readonly unknown[]): Finding | undefined {
  const verdicts = input.origin.skipsPipes ? [] : pipes.map((pipe) => canCheck(pipe, input));
  if (verdicts.includes(true)) return undefined;
  if (verdicts.includes(undefined)) return { why: 'no ValidationPipe is there to apply its rules', suspected: true };
  return { why: 'no pipe is there to apply its rules' };
}

/** Without `coversAll`, a handler needs a guard for a missing spec to count. */
export function findingFor(handler: ServedHandler, input: Input, coversAll: boolean): Finding | undefined {
  const { specFrom, entry, index, node } = input;
  const own = entry.pipes ?? [];
  const pipes = [...handler.shared, ...own];
  // A transport hands over its input even to a method that has no parameter for it.
  if (handler.hasDefaultEntries && index >= (handler.types?.length ?? handler.fn.length)) return undefined;
  if (specFrom) {
    const isLeftToOtherwise = pipes.some((pipe) => setUpOf(pipe) && canCheck(pipe, input));
    const isLost = node && hasOtherRules(input) && isLeftToOtherwise;
    if (!isLost || pipes.some((pipe) => !setUpOf(pipe) && canCheck(pipe, input))) return undefined;
    return { why: "it has a spec, so the pipe in 'otherwise' does not apply its rules", suspected: true };
  }
  const skipped = skippedDto(pipes);
  if (skipped) return { why: skipped };
  if (own.some((pipe) => canCheck(pipe, input) !== false)) return undefined;
  if (hasOtherRules(input)) return whyRulesAreLost(input, handler.shared);
  const why = emptyType(input, handler) ?? (coversAll || handler.guarded ? 'it has no spec' : undefined);
  return why ? { why } : undefined;
}

/** For a parameter that the module does not parse: a custom one, or one of a transport that it does not know. */
export function findingForOther(handler: ServedHandler, key: string, coversAll: boolean): Finding | undefined {
  const { guarded, types, shared } = handler;
  const entry = handler.entries[key] as Entry;
  const { index, pipes: own = [] } = entry;
  const pipes = [...shared, ...own];
  if (guarded?.hasSpecAt(index) || guarded?.hasClassAt(index)) return undefined;
  if (pipes.some((pipe) => setUpOf(pipe)?.node)) return undefined;
  const skipped = skippedDto(own);
  if (skipped) return { why: skipped };

  const type = types?.[index];
  // Every transport gives its message the number of a body. Its other parameters may be the server's own.
  if (toldTypeOf(key) === 'body' && dtoNode(type)?.isDev !== false) {
    const origin = jsonOrigin(0, undefined);
    return findingFor(handler, { index, entry, origin, type, node: undefined, specFrom: undefined }, coversAll);
  }
  const isCustom = toldTypeOf(key) === 'custom';
  const parses = (pipe: unknown): boolean => (isCustom ? !!setUpOf(pipe)?.customDecorators : isPropguardPipe(pipe));
  if (!dtoNode(type) || pipes.some(parses) || own.some((pipe) => canCheck(pipe, { type, entry }) !== false))
    return undefined;
  const { name } = type as { name: string };
  if (!isCustom) return { why: `only a PropguardPipe can parse ${name} under this transport` };
  // What a custom decorator gives is often the server's own, and `ValidationPipe` leaves it alone too.
  const why = `a custom parameter of the type ${name} needs a PropguardPipe with customDecorators`;
  return { why, suspected: !pipes.some(checksCustomParameters) };
}
