import { createRequire } from 'node:module';
import { join } from 'node:path';
import { inject } from 'vitest';
import { outputOf } from '../support/programs.js';

const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

export function launchChromium() {
  const { chromium } = createRequire(join(inject('project'), 'package.json'))('playwright-core');
  const executablePath = process.env.CHROMIUM ?? outputOf('sh', ['-c', 'command -v chromium']).trim();
  return chromium.launch({ executablePath, args: [...QUIET, '--no-first-run'] });
}
