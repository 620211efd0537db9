import { currentSettings, endEpoch, type Mode } from '../../src/settings.js';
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

export function modeOf(options: Partial<GuardOptions>): Mode {
  return isOnTrial() ? 'throw' : (options.mode ?? currentSettings().mode);
}
