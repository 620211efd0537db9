// Prints what each entry adds to a production bundle.
import { BUNDLERS, sizeOf } from './bundle.mjs';

const TARGETS = { propguard: 20_000, 'propguard/dev': 600 };

for (const [entry, target] of Object.entries(TARGETS)) {
  for (const bundler of BUNDLERS) {
    const { bytes, hasEngine, hasMetadata } = await sizeOf(entry, bundler);
    const verdict = `target of ${target} ${bytes <= target ? 'met' : 'missed'}`;
    const parts = `${hasEngine ? 'with' : 'without'} the engine, ${hasMetadata ? 'with' : 'without'} reflect-metadata`;
    console.log(`${entry}, ${bundler}: ${bytes} bytes gzipped (${verdict}), ${parts}`);
  }
}
