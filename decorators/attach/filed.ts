// Tells whether another library has filed a class under its identity, which no stand-in can take over.
import type { Class } from '../call/construction.js';
import { canList } from './metadata.js';
import { chainOf, memberAt } from './registry.js';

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
  let isDecorated = false;
  for (const holder of chainOf(prototype)) {
    for (const key of Reflect.ownKeys(holder)) {
      const method = Object(Object.getOwnPropertyDescriptor(holder, key)?.value);
      const names = [...Reflect.getOwnMetadataKeys(holder, key), ...Reflect.getOwnMetadataKeys(method)];
      if (names.some((name) => !/^design:/.test(String(name)))) return false;
      isDecorated ||=
        holder === prototype && key !== 'constructor' && names.includes('design:type') && !memberAt(holder, key);
    }
  }
  return isDecorated;
}

export function warnIfFiled(forms: readonly Class[], name: string): void {
  if (!forms.some((form) => isInStorage(form) || (canList() && hasBareDecorator(form)))) return;
  console.warn(
    `propguard: ${name}: @guard replaces this class, so another library may lose its routes or authorisation; set inPlace: true, or false if it does not`,
  );
}
