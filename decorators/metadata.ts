import 'reflect-metadata/lite';

/** A member's name, or `undefined` for the class or function itself. */
export type MemberKey = string | symbol | undefined;

export function ownMetadata<T>(name: unknown, target: object, key?: MemberKey): T | undefined {
  return Reflect.getOwnMetadata(name, target, key as string);
}

/** Also looks through the prototype chain. */
export function nearestMetadata<T>(name: unknown, target: object | null, key: MemberKey): T | undefined {
  return target ? Reflect.getMetadata(name, target, key as string) : undefined;
}

export function setMetadata(name: unknown, value: unknown, target: object, key?: MemberKey): void {
  Reflect.defineMetadata(name, value, target, key as string);
}

/** Frameworks keep routes and auth rules here, so an entry that is lost can open a door. */
export function copyMetadata(from: object, to: object, key?: MemberKey): void {
  for (const name of Reflect.getOwnMetadataKeys(from, key as string)) {
    setMetadata(name, ownMetadata(name, from, key), to, key);
  }
}
