// The package has its sources once, as files, and the maps lead there.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Takes the project's own sources out of the maps in a folder. What was bundled from elsewhere stays in its map. */
export function dropOwnSources(folder: string): void {
  for (const name of readdirSync(folder).filter((entry) => entry.endsWith('.map'))) {
    const map: { sources: string[]; sourcesContent?: (string | null)[] } = JSON.parse(
      readFileSync(join(folder, name), 'utf8'),
    );
    const contents = map.sources.map(
      (source, at) => (source.includes('node_modules/') && map.sourcesContent?.[at]) || null,
    );
    writeFileSync(
      join(folder, name),
      JSON.stringify({ ...map, sourcesContent: contents.some(Boolean) ? contents : undefined }),
    );
  }
}
