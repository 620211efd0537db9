export const sink = { total: 0 };

const SAMPLES = 15;
const WARM_UP_MS = 250;

/** The time of `batch` in ns: the best sample, since other work on the machine only ever adds to one. */
export function time(batch) {
  let repeats = 0;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end; repeats++) sink.total += batch();
  repeats = Math.ceil(repeats / 20);
  const samples = Array.from({ length: SAMPLES }, () => {
    const start = performance.now();
    for (let n = 0; n < repeats; n++) sink.total += batch();
    return ((performance.now() - start) * 1e6) / repeats;
  });
  return Math.min(...samples);
}

/** The same for a batch that is long enough to be timed by itself. */
export async function timeAsync(batch) {
  let best = Infinity;
  for (const end = performance.now() + 2 * WARM_UP_MS; performance.now() < end; ) {
    const start = performance.now();
    const count = await batch();
    best = Math.min(best, (performance.now() - start) * 1e6);
    sink.total += count;
  }
  return best;
}
