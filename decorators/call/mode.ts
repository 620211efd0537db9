import { currentModes, currentSettings, endEpoch, type Mode, type Settings } from '../../src/settings.js';
import { internalKey, shared } from '../../src/shared.js';

const trials = shared(internalKey('trials'), () => ({ running: 0 }));

/** Whether `propguard/testing` is at work. It needs every violation thrown, and none reported. */
export function isOnTrial(): boolean {
  return trials().running > 0;
}

export function countTrial(change: 1 | -1): void {
  trials().running += change;
  endEpoch();
}

/** The modes as they were when these settings began. Of the patterns, the first match wins. */
let known: { settings: Settings; mode: Mode; patterns: (readonly [RegExp, Mode])[] } | undefined;

function toPattern(name: string): RegExp {
  return RegExp(`^${name.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replace(/\*+/g, '.*')}$`, 's');
}

/** The mode of a guard that has these options, and this name in its errors. */
export function modeOf(options: { readonly mode?: Mode | undefined }, name: string): Mode {
  if (isOnTrial()) return 'throw';
  const settings = currentSettings();
  if (known?.settings !== settings) {
    const { mode, named } = currentModes();
    known = { settings, mode, patterns: named.map(([text, itsMode]) => [toPattern(text), itsMode] as const).reverse() };
  }
  return known.patterns.find(([pattern]) => pattern.test(name))?.[1] ?? options.mode ?? known.mode;
}
