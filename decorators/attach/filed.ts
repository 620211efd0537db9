// Tells whether another library has filed a class under its identity, which no stand-in can take over.
import type { Class } from '../call/construction.js';
import { memberAt } from './registry.js';

/** routing-controllers, TypeGraphQL and TypeORM each keep lists of `{ target }` in a global of such a name. */
function isInStorage(Base: Class): boolean {
  return Object.keys(globalThis).some(
    (name) =>
      /Metadata(Args)?Storage$/.test(name) &&
      Object.values(Object(Reflect.get(globalThis, name))).some(
        (list) => Array.isArray(list) && list.some((entry) => entry?.target === Base),
      ),
  );
}

/** The compiler emits types for a member only if it has a decorator. If none has left metadata, it is kept elsewhere. */
function hasBareDecorator({ prototype }: Class): boolean {
  const keys = Reflect.ownKeys(prototype) as string[];
  const hasOthers = (...place: [object, string?]): boolean =>
    Reflect.getOwnMetadataKeys?.(...(place as [object])).some((name) => !/^design:/.test(String(name)));
  return (
    keys.some((key) => Reflect.getOwnMetadata('design:type', prototype, key) && !memberAt(prototype, key)) &&
    !keys.some(
      (key) => hasOthers(prototype, key) || hasOthers(Object(Object.getOwnPropertyDescriptor(prototype, key)?.value)),
    )
  );
}

export function warnIfFiled(forms: readonly Class[], name: string): void {
  if (!forms.some((form) => isInStorage(form) || hasBareDecorator(form))) return;
  console.warn(
    `propguard: @guard replaces the class ${name}, so another library may lose its routes or authorisation; set inPlace: true, or false if it does not`,
  );
}
