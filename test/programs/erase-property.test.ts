// With the plugin, a bundle is that of the same program without its dev-only guards. webpack is in test/stacks.
import { describe, test } from 'vitest';
import { erase } from '../../dist/erase.js';
import { BUILDS, BUNDLERS, linkPackage, writeProgram } from '../support/erase/builds.js';
import { holdsPromise } from '../support/erase/modules.js';
import { scratchFolder } from '../support/programs.js';
import { runs } from '../support/runs.js';

const scratch = linkPackage(scratchFolder());

describe.each(['legacy', 'standard'])('with %s decorators', (style) => {
  const experimentalDecorators = style === 'legacy';

  test.each(BUNDLERS)('%s gives the bundle of the unguarded program', (bundler) => {
    const build = async (files, hasPlugin) => {
      const root = writeProgram(scratch, files, { experimentalDecorators });
      return (await BUILDS[bundler](root, hasPlugin ? erase : undefined)).code;
    };
    return holdsPromise(build, experimentalDecorators, runs(30, 3));
  });
});
