// Writes the metadata that the decorators of `@nestjs/swagger` would write.
import { RequestMethod } from '@nestjs/common';
import type { Node } from '../../../src/engine/node.js';
import type { Schema } from '../../../src/json-schema/dialect.js';
import type { Handler } from '../handler.js';
import { METHOD, metadataOf, SWAGGER } from '../internals.js';
import { type Overlay, written } from '../overlay.js';
import { http } from '../transports/http.js';
import { classesOf } from './classes.js';
import { saysItsType } from './given.js';
import { isUpload, type Parameter, parametersOf } from './parameters.js';
import { Schemas } from './schemas.js';

type Responses = Record<string, Schema>;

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

/** Documents the HTTP handlers of one application, which share their named schemas. */
export function documentHandlers(all: readonly Handler[], overlay: Overlay): void {
  const routes = all.flatMap((handler) => {
    const route = handler.routes.find(({ transport }) => transport === http);
    return route ? [{ handler, inputs: route.inputs, classes: classesOf(handler) }] : [];
  });
  const schemas = new Schemas(
    routes.flatMap(({ classes }) => classes.names),
    overlay,
  );
  for (const { handler, inputs, classes } of routes) {
    const { Class, fn, guarded } = handler;
    const show = (name: string, value: unknown): void => overlay.set(name, value, fn);
    const given = written<Parameter[]>(SWAGGER.parameters, fn) ?? [];
    const parameters = parametersOf(schemas, inputs, given);
    const responses = responsesOf(schemas, handler, guarded?.returns);
    const described = [...parameters, ...Object.values(responses ?? {})].map(({ schema }) => schema);
    const models = schemas.modelsFor([described, classes.dtos.map((dto) => schemas.describeClass(dto))]);
    const isMultipart = inputs.some(isUpload) && parameters.some((one) => one.in === 'body' && !given.includes(one));

    if (parameters.length > 0) show(SWAGGER.parameters, parameters);
    if (guarded?.returns && responses) show(SWAGGER.responses, responses);
    if (guarded?.description)
      show(SWAGGER.operation, { description: guarded.description, ...written<Schema>(SWAGGER.operation, fn) });
    if (isMultipart && !written(SWAGGER.consumes, fn) && !written(SWAGGER.consumes, Class))
      show(SWAGGER.consumes, ['multipart/form-data']);
    if (models.length > 0) show(SWAGGER.models, [...(written<unknown[]>(SWAGGER.models, fn) ?? []), ...models]);
  }
}
