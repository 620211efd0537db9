import { currentSettings, endEpoch, type Mode, namedModes, type Settings } from '../../src/settings.js';
import { internalKey, shared } from '../../src/shared.js';
import type { GuardOptions } from '../declare/options.js';

const trials = shared(internalKey('trials'), () => ({ running: 0 }));

/** Whether `propguard/testing` is at work. It needs every violation thrown, and none reported. */
export function isOnTrial(): boolean {
  return trials().running > 0;
}

export function countTrial(change: 1 | -1): void {
  trials().running += change;
  endEpoch();
}

/** The modes by name, as they were when these settings began. */
let named: { readonly settings: Settings; readonly modes: readonly (readonly [RegExp, Mode])[] } | undefined;

function toPattern(name: string): RegExp {
  return RegExp(`^${name.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replace(/\*+/g, '.*')}$`, 's');
}

/** The mode of a guard that has these options, and this name in its errors. */
export function modeOf(options: Partial<GuardOptions>, name: string): Mode {
  if (isOnTrial()) return 'throw';
  const settings = currentSettings();
  if (named?.settings !== settings) {
    named = { settings, modes: namedModes().map(([written, mode]) => [toPattern(written), mode]) };
  }
  return named.modes.findLast(([pattern]) => pattern.test(name))?.[1] ?? options.mode ?? settings.mode;
}
