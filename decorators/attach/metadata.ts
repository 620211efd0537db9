import type { MemberKey } from '../declare/member.js';

export function ownMetadata<T>(name: unknown, target: object, key?: MemberKey): T | undefined {
  return Reflect.getOwnMetadata(name, target, key as string);
}

let probed: { readonly define: unknown; readonly canList: boolean } | undefined;

/** Whether the polyfill that is in place can list what it stores. Another may take over at any time. */
export function canList(): boolean {
  if (probed?.define !== Reflect.defineMetadata) {
    const probe = {};
    Reflect.defineMetadata('probe', true, probe);
    probed = { define: Reflect.defineMetadata, canList: !!Reflect.getOwnMetadataKeys?.(probe).length };
    if (!probed.canList) {
      console.warn(
        "propguard: this Reflect metadata polyfill cannot list metadata, so a guard cannot copy it; getOwnMetadata will miss what decorators below @guard have set. Put them above @guard, or use 'reflect-metadata'",
      );
    }
  }
  return probed.canList;
}

/** Frameworks keep routes and auth rules here, so an entry that is lost can open a door. Gives false if it cannot copy. */
export function copyMetadata(from: object, to: object, key?: MemberKey): boolean {
  if (!canList()) return false;
  for (const name of Reflect.getOwnMetadataKeys(from, key as string)) {
    Reflect.defineMetadata(name, ownMetadata(name, from, key), to, key as string);
  }
  return true;
}
