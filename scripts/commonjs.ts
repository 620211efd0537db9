// Makes CommonJS of the ESM build, file for file, so that its entries share their chunks too.
// tsup's own splitting for CommonJS rewrites `?.` and `??`, after which parsing takes two to three times as long.
import { readFile } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { type Plugin, rollup } from 'rollup';

/** Hands Rollup each file with its map, so that the new maps still lead to the source. */
const withMaps: Plugin = {
  name: 'with-maps',
  load: async (file) => ({
    code: (await readFile(file, 'utf8')).replace(/^\/\/# sourceMappingURL=.*$/m, ''),
    map: await readFile(`${file}.map`, 'utf8'),
  }),
};

export async function writeCommonJs(folder: string, entries: readonly string[]): Promise<void> {
  const bundle = await rollup({
    input: entries.map((name) => `${folder}/${name}.js`),
    external: (id, importer) => !!importer && !id.startsWith('.') && !isAbsolute(id),
    treeshake: false,
    plugins: [withMaps],
  });
  await bundle.write({
    dir: folder,
    format: 'cjs',
    preserveModules: true,
    entryFileNames: '[name].cjs',
    sourcemap: true,
    esModule: true,
    exports: 'named',
    interop: 'auto',
    // Jest runs CommonJS without `import()`.
    dynamicImportInCjs: false,
  });
}
