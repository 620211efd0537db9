// What the module says at start-up.
import { ClassSerializerInterceptor, Logger } from '@nestjs/common';
import { dtoNode } from '../../../src/checkers/spec.js';
import { mistake } from '../../../src/options.js';
import { unstrippedParts } from '../../results/unstripped.js';
import type { Handler, Input } from '../handler.js';
import { HTTP, METHOD, metadataOf, PASSTHROUGH, typeOf } from '../internals.js';
import type { PropguardModuleOptions } from '../options.js';
import { halfMovedClasses } from '../patches/half-moved.js';
import { written } from '../patches/overlay.js';
import { isBelowRoot } from '../transports/graphql.js';
import { http } from '../transports/http.js';
import { shapesIn, uncheckedFields } from './dto-classes.js';
import { guardNodeAt, sentResultOf } from './inputs.js';
import { isIdle, isOfClass, isPropguardPipe, membersOf, optionsOf } from './pipes.js';
import { type Finding, findingFor, findingForOther, labelOf, type ServedHandler } from './unchecked.js';

function textOf(heading: string, lines: readonly string[], fix: string): string {
  return [heading, ...[...new Set(lines)].map((line) => `  ${line}`), fix].join('\n');
}

function warn(heading: string, lines: readonly string[], fix: string): void {
  if (lines.length > 0) new Logger('PropguardModule').warn(textOf(heading, lines, fix));
}

function findingsOf(handler: ServedHandler, coversAll: boolean): Finding[] {
  const labelled = (finding: Finding | undefined, index: number, origin?: Input['origin']): Finding[] =>
    finding ? [{ ...finding, why: `${labelOf(handler, index, origin)}: ${finding.why}` }] : [];
  const others = Object.entries(handler.entries).filter(([, { factory }]) => factory || handler.routes.length === 0);
  return [
    ...handler.inputs.flatMap((input) => labelled(findingFor(handler, input, coversAll), input.index, input.origin)),
    ...others.flatMap(([key, { index }]) => labelled(findingForOther(handler, key, coversAll), index)),
  ];
}

async function reportUnchecked(handlers: readonly ServedHandler[], unchecked: string | undefined): Promise<void> {
  const findings = handlers.flatMap((handler) => findingsOf(handler, unchecked === 'throw'));
  const inputs = handlers.flatMap((handler) => handler.inputs);
  const halfMoved = await halfMovedClasses(inputs.filter(({ node }) => !node).map(({ type }) => type));
  for (const why of [...halfMoved.lines, ...uncheckedFields(inputs)]) findings.push({ why });
  const heading = 'Nothing checks these inputs:';
  const lines = findings.map(({ why }) => why);
  const fix = 'Give each a DTO class, an @arg or a pipe; @arg(PropTypes.any) says that no check is wanted.';
  if (unchecked === 'throw' && findings.some(({ suspected }) => !suspected))
    mistake('PropguardModule', textOf(heading, lines, fix));
  if (unchecked === 'ignore') return;
  warn(heading, lines, fix);
  warn(
    'The @Type of these fields cannot be read, as in a bundle. class-validator would not check a DTO class in them:',
    halfMoved.unknown,
    'To have such a class named, leave class-transformer out of the bundle.',
  );
}

/** The bodies and queries whose keys `strip` judges after pipes of the user's. */
function guessedInputs(handler: ServedHandler, strip: boolean | undefined): string[] {
  const isGuessed = ({ entry, origin, specFrom, node, index }: Input): boolean => {
    if (!node || origin.binary || (origin.in !== 'body' && origin.in !== 'query')) return false;
    const pipes = [...handler.shared, ...(entry.pipes ?? [])];
    if (!(optionsOf([...handler.pipes, ...(entry.pipes ?? [])]).strip ?? strip)) return false;
    if (pipes.every((pipe) => isIdle(pipe) || isPropguardPipe(pipe))) return false;
    if (specFrom === 'class' && pipes.some(isPropguardPipe)) return false;
    const last = specFrom === 'pipe' ? guardNodeAt(handler, index) : node;
    return !!last && shapesIn([last]).length > 0;
  };
  return handler.inputs.filter(isGuessed).map(({ index, origin }) => labelOf(handler, index, origin));
}

/** What goes out whole though `stripResults` is on. */
function unstrippedResults(handler: Handler): string[] {
  const { routes, entries, host, key, fn, name } = handler;
  const returns = sentResultOf(handler);
  if (!returns) return [];
  const isResponse = (entry: string): boolean => typeOf(entry) === HTTP.response;
  const sendsItself =
    routes[0]?.transport === http && Object.keys(entries).some(isResponse) && !metadataOf(PASSTHROUGH, host, key);
  const whole = [
    sendsItself && 'it sends its own response, through @Res()',
    routes.length === 0 && 'the module does not know its transport',
    isBelowRoot(fn) && "a field's resolver is stripped only if fieldResolverEnhancers has 'interceptors'",
  ].find(Boolean);
  const parts = whole && shapesIn([returns]).length > 0 ? [whole] : unstrippedParts(returns);
  return parts.map((part) => `${name}(): ${part}`);
}

/** The names of the user's interceptors that get a stripped result. Each is given as an instance or as a class. */
function interceptorsAround(handlers: readonly Handler[], globalInterceptors: readonly unknown[]): string[] {
  const stripped = handlers.filter((handler) => sentResultOf(handler) && handler.routes.length > 0);
  if (stripped.length === 0) return [];
  const own = stripped
    .flatMap(({ Class, fn }) => [Class, fn])
    .flatMap((target) => written(METHOD.interceptors, target) ?? []);
  const classes = [...globalInterceptors, ...own].map((one) => membersOf(one).constructor);
  // Nest's interceptors for uploads have random names, and do not look at the result.
  return [...new Set(classes)]
    .filter((Class) => Class && !isOfClass(Class, ClassSerializerInterceptor) && !String(Class).includes('multer'))
    .map(({ name }) => (name && name !== 'Object' ? name : 'an interceptor without a class'));
}

/** As a Standard Schema, a DTO class only checks. */
function idleSerializer({ fn, Class, name }: Handler): string[] {
  const { schema } = Object(metadataOf(METHOD.serializerOptions, fn) ?? metadataOf(METHOD.serializerOptions, Class));
  return dtoNode(schema) ? [`${name}(): write { schema: parseProps(${schema.name}, { strip: true }) }`] : [];
}

export async function report(
  handlers: readonly ServedHandler[],
  globalInterceptors: readonly unknown[],
  options: PropguardModuleOptions,
): Promise<void> {
  await reportUnchecked(handlers, options.unchecked);
  warn(
    'These inputs are parsed after your own pipes, so strip must guess which keys a pipe has added:',
    handlers.flatMap((handler) => guessedInputs(handler, options.strip)),
    'Put a PropguardPipe before the pipes that add keys. For an input that is no DTO class, give it the spec.',
  );
  if (options.unchecked === 'ignore') return;
  warn(
    'stripResults cannot tell which keys these declare, or cannot reach them, so they go out whole:',
    options.stripResults ? handlers.flatMap(unstrippedResults) : [],
    'Describe a part with a shape, or with PropTypes.any if that is meant.',
  );
  warn(
    'These interceptors get results that stripResults has already stripped:',
    options.stripResults ? interceptorsAround(handlers, globalInterceptors) : [],
    'If one masks a value by a field that returns does not declare, it will not see that field. Mask in toJSON or ClassSerializerInterceptor instead.',
  );
  warn(
    '@SerializeOptions strips nothing when its schema is a DTO class:',
    handlers.flatMap(idleSerializer),
    "parseProps is in 'propguard/schema'.",
  );
}
