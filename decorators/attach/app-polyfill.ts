// Notes the application's own metadata polyfill before reflect-metadata loads and overwrites it.

const before = 'defineMetadata' in Reflect ? Object.getOwnPropertyDescriptors(Reflect) : undefined;

export function restoreAppPolyfill(): void {
  if (!before) return;
  for (const name of Object.getOwnPropertyNames(Reflect)) if (!(name in before)) Reflect.deleteProperty(Reflect, name);
  Object.defineProperties(Reflect, before);
}
