// Writes the metadata that the decorators of `@nestjs/swagger` would write.
import { RequestMethod } from '@nestjs/common';
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Node } from '../../../src/engine/node.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import type { Class, Handler } from '../handler.js';
import { METHOD, metadataOf, SWAGGER } from '../internals.js';
import { type Overlay, written } from '../patches/overlay.js';
import { onDemand } from '../patches/swagger.js';
import { http } from '../transports/http.js';
import { classesOf } from './classes.js';
import { encodingOf } from './encoding.js';
import { saysItsType } from './given.js';
import { isUpload, type Parameter, parametersOf } from './parameters.js';
import { Schemas } from './schemas.js';

type Responses = Record<string, Schema>;

const FORM_TYPES = /^multipart\/|^application\/x-www-form-urlencoded/i;

function responsesOf(schemas: Schemas, { Class, fn }: Handler, returns: Node | undefined): Responses | undefined {
  const own = written<Responses>(SWAGGER.responses, fn);
  if (!returns) return own;
  const given = { ...written<Responses>(SWAGGER.responses, Class), ...own };
  const redirect = metadataOf<{ statusCode?: number }>(METHOD.redirect, fn);
  // The result of such a handler says where to go, and is not sent.
  if (redirect) return { [redirect.statusCode ?? 302]: { description: '' }, ...own };
  const isPost = metadataOf(METHOD.verb, fn) === RequestMethod.POST;
  const status = String(metadataOf(METHOD.status, fn) ?? (isPost ? 201 : 200));
  const schema = schemas.of(returns);
  const isSaid = Object.entries(given).some(
    ([code, entry]) => code[0] === '2' && (code !== status || saysItsType(entry, schemas.resolve(schema))),
  );
  return isSaid
    ? own
    : { ...own, [status]: { description: '', ...given[status], type: undefined, isArray: undefined, schema } };
}

function documentHandler(schemas: Schemas, handler: Handler, overlay: Overlay): void {
  const inputs = handler.routes[0]?.inputs ?? [];
  const { Class, fn, guarded } = handler;
  const show = (name: string, value: unknown): void => overlay.set(name, value, fn);
  const given = written<Parameter[]>(SWAGGER.parameters, fn) ?? [];
  const parameters = parametersOf(schemas, inputs, given);
  const responses = responsesOf(schemas, handler, guarded?.returns);
  const entries = [...parameters, ...Object.values(responses ?? {})];
  const models = schemas.modelsFor(entries.map(({ schema, content }) => schema ?? content));

  const consumes = [fn, Class].flatMap((target) => written<string[]>(SWAGGER.consumes, target) ?? []);
  const body = parameters.find((one) => one.in === 'body' && !given.includes(one));
  const isUnsaidUpload = !!body && inputs.some(isUpload) && consumes.length === 0;
  if (isUnsaidUpload) show(SWAGGER.consumes, ['multipart/form-data']);
  if (body && (isUnsaidUpload || consumes.some((type) => FORM_TYPES.test(type)))) {
    const encoding = { ...encodingOf(inputs), ...(body.encoding as Schema | undefined) };
    if (Object.keys(encoding).length > 0) body.encoding = encoding;
  }

  if (parameters.length > 0) show(SWAGGER.parameters, parameters);
  if (guarded?.returns && responses) show(SWAGGER.responses, responses);
  if (guarded?.description) {
    show(SWAGGER.operation, { description: guarded.description, ...written<Schema>(SWAGGER.operation, fn) });
  }
  if (models.length > 0) show(SWAGGER.models, [...(written<unknown[]>(SWAGGER.models, fn) ?? []), ...models]);
}

/** The handlers of one application share their named schemas. */
function documentAll(handlers: readonly Handler[], overlay: Overlay): Schemas {
  const classes = handlers.map(classesOf);
  const taken = classes.flatMap(({ names }) => names);
  const schemas = new Schemas(taken, overlay);
  for (const [at, handler] of handlers.entries()) {
    documentHandler(schemas, handler, overlay);
    for (const dto of classes[at]?.dtos ?? []) schemas.describeClass(dto);
  }
  // Last, so that the class of a query, which has no named schema, takes no name from one that has.
  for (const { type } of handlers.flatMap(({ inputs }) => inputs)) {
    if (dtoNode(type)?.isDev === false) schemas.describeClass(type as Class);
  }
  return schemas;
}

/** Documents the HTTP handlers, once Swagger is asked for a document. An application without one pays nothing. */
export function documentHandlers(handlers: readonly Handler[], overlay: Overlay, beforeFirst: () => void): void {
  let known: Schemas | undefined;
  const served = handlers.filter(({ routes }) => routes[0]?.transport === http);
  onDemand(new Set(served.map(({ Class }) => Class)), overlay, () => {
    if (!known) beforeFirst();
    known ??= documentAll(served, overlay);
    return known;
  });
}
