// Learns what Swagger is about to read. It has no hooks, so these are getters in the places where it looks first.
import { Dto } from '../../../src/checkers/dto.js';
import { dtoNode } from '../../../src/checkers/spec.js';
import type { Class } from '../handler.js';
import { metadataOf, SWAGGER } from '../internals.js';
import type { Schemas } from '../swagger/schemas.js';
import { type Overlay, written } from './overlay.js';

/** Calls `prepare` before Swagger reads a controller. Its first question is whether that one is excluded. */
function onController(Controller: Class, overlay: Overlay, prepare: () => void): void {
  const isExcluded = {
    get 0(): unknown {
      prepare();
      return written<unknown[]>(SWAGGER.excludesController, Controller)?.[0];
    },
  };
  overlay.set(SWAGGER.excludesController, isExcluded, Controller);
}

interface Listener {
  /** Describes the handlers, the first time. */
  readonly document: () => Schemas;
  readonly overlay: Overlay;
  /** Swagger is making a document. At other times `PartialType` and its like would copy the probe to their classes. */
  isProbing: boolean;
}

/** Swagger lists a property with a colon before its name, and looks for it under that name. */
const LISTED_PROBE = `:${SWAGGER.probe}`;

/** Metadata of `Dto`: the `Listener` of the latest open application. */
const LISTENER = 'propguard/swaggerListener';

/**
 * Swagger reads each property of a class off its prototype, and skips those that are methods. That read is the only
 * moment at which a parent class learns which subclass is meant.
 */
function readProbe(this: object): unknown {
  const Class = this.constructor;
  const listener = metadataOf<Listener>(LISTENER, Dto);
  const keys = Reflect.getOwnMetadata(SWAGGER.properties, this) as string[] | undefined;
  if (!keys?.includes(LISTED_PROBE)) return undefined;
  // Swagger has its list by now, and the class is left as it was written.
  const others = keys.filter((key) => key !== LISTED_PROBE);
  Reflect.defineMetadata(SWAGGER.properties, others, this);
  const models = listener && dtoNode(Class)?.isDev === false ? listener.document().describeClass(Class) : [];
  if (!listener || models.length === 0) return readProbe;
  // It is too late for extra models, so they go in as the type of the probe. The class's schema hides that property.
  const type = Object.fromEntries(models.map((model, index) => [index, { type: model }]));
  listener.overlay.set(SWAGGER.property, { type, required: false }, this, SWAGGER.probe);
  return undefined;
}

/** Gives every DTO class the probe, so that one is found even if only `extraModels` names it. */
function installProbe(): void {
  if (Object.hasOwn(Dto, SWAGGER.factory)) return;
  // Swagger asks every parent of a class for more properties. A subclass may get a factory of its own by assignment.
  const factory = (): object => (metadataOf<Listener>(LISTENER, Dto)?.isProbing ? { [SWAGGER.probe]: {} } : {});
  Object.defineProperty(Dto, SWAGGER.factory, { value: factory, writable: true });
  Object.defineProperty(Dto.prototype, LISTED_PROBE, { get: readProbe });
}

/** Has Swagger call `document`, for as long as the overlay lies. */
export function onDemand(controllers: ReadonlySet<Class>, overlay: Overlay, document: () => Schemas): void {
  // Without a controller, nothing tells when a document begins.
  const listener: Listener = { document, overlay, isProbing: controllers.size === 0 };
  const begin = (): void => {
    document();
    if (listener.isProbing) return;
    listener.isProbing = true;
    // A document is made in one go.
    queueMicrotask(() => {
      listener.isProbing = false;
    });
  };
  for (const Controller of controllers) onController(Controller, overlay, begin);
  overlay.set(LISTENER, listener, Dto);
  installProbe();
}
