// Learns what Swagger is about to read. It has no hooks, so these are getters in the places where it looks first.
import { Dto } from '../../../src/checkers/dto.js';
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Class } from '../handler.js';
import { metadataOf } from '../internals.js';
import { type Overlay, written } from '../overlay.js';
import { SWAGGER } from './keys.js';

/** Calls `prepare` before Swagger reads a controller. Its first question is whether that one is excluded. */
export function onDocument(Controller: Class, overlay: Overlay, prepare: () => void): void {
  const isExcluded = {
    get 0(): unknown {
      prepare();
      return written<unknown[]>(SWAGGER.excludesController, Controller)?.[0];
    },
  };
  overlay.set(SWAGGER.excludesController, isExcluded, Controller);
}

/** Describes a DTO class, and gives the models that its schema needs. */
type Describe = (Class: Class) => object[];

/** Swagger lists a property with a colon before its name, and looks for it under that name. */
const LISTED_PROBE = `:${SWAGGER.probe}`;

/** Metadata of `Dto`: the `Describe` of the latest open application, and its overlay. */
const LISTENER = 'propguard/swaggerListener';

/**
 * Swagger reads each property of a class off its prototype, and skips those that are methods. That read is the only
 * moment at which a parent class learns which subclass is meant.
 */
function readProbe(this: object): unknown {
  const Class = this.constructor;
  const listener = metadataOf<{ describe: Describe; overlay: Overlay }>(LISTENER, Dto);
  const keys = Reflect.getOwnMetadata(SWAGGER.properties, this) as string[] | undefined;
  if (!keys?.includes(LISTED_PROBE)) return undefined;
  // Swagger has its list by now, and the class is left as it was written.
  const others = keys.filter((key) => key !== LISTED_PROBE);
  Reflect.defineMetadata(SWAGGER.properties, others, this);
  const models = listener && dtoNode(Class)?.isDev === false ? listener.describe(Class) : [];
  if (!listener || models.length === 0) return readProbe;
  // It is too late for extra models, so they go in as the type of the probe. The class's schema hides that property.
  const type = Object.fromEntries(models.map((model, index) => [index, { type: model }]));
  listener.overlay.set(SWAGGER.property, { type, required: false }, this, SWAGGER.probe);
  return undefined;
}

/** Calls `describe` for each DTO class that Swagger reads, such as one that only `extraModels` names. */
export function onDtoClass(overlay: Overlay, describe: Describe): void {
  overlay.set(LISTENER, { describe, overlay }, Dto);
  if (Object.hasOwn(Dto, SWAGGER.factory)) return;
  // Swagger asks every parent of a class for more properties. A subclass may get a factory of its own by assignment.
  const factory = (): object => (metadataOf(LISTENER, Dto) ? { [SWAGGER.probe]: {} } : {});
  Object.defineProperty(Dto, SWAGGER.factory, { value: factory, writable: true });
  Object.defineProperty(Dto.prototype, LISTED_PROBE, { get: readProbe });
}
