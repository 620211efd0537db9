// Notes the application's own metadata polyfill before reflect-metadata loads and overwrites it. The build keeps this
// module in a file of its own, because an import is evaluated before the code beside it.

const before = 'defineMetadata' in Reflect ? Object.getOwnPropertyDescriptors(Reflect) : undefined;

export function restoreAppPolyfill(): void {
  if (!before) return;
  for (const name of Object.getOwnPropertyNames(Reflect)) if (!(name in before)) Reflect.deleteProperty(Reflect, name);
  Object.defineProperties(Reflect, before);
}
