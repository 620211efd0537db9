// The function that a user calls to check or parse a value. Were it shared by all specs, none could be inlined into it.
import { currentEpoch, currentSettings, type Epoch, mayCompile, type Settings } from '../settings.js';
import { code } from './code.js';
import { generateCopy } from './copies.js';

type Run<Outcome> = (value: unknown) => Outcome;

/** Makes of a run's outcome what the user gets. */
export type Conclude<Outcome, Result> = (outcome: Outcome, value: unknown) => Result;

/**
 * Gives `(value) => conclude(run(value), value)`, where `createRun` makes `run` at the first call and again when the
 * settings have changed. Gives `undefined` where no code is generated.
 */
export function generateEntry<Outcome, Result>(
  createRun: (settings: Settings) => Run<Outcome>,
  conclude: Conclude<Outcome, Result>,
): Run<Result> | undefined {
  if (!mayCompile()) return undefined;
  // It has a layout of its own and gets its fields only at the first call, so the optimiser takes them for constants.
  const prepared: { epoch: Epoch; run: Run<Outcome> } = Object.create({ epoch: { isOver: true } });
  const prepare = (): void => {
    prepared.run = createRun(currentSettings());
    prepared.epoch = currentEpoch();
  };
  // Not a tail call: that would take the entry off the stack, and with it the place where an error's stack starts.
  const body = code`
    return (value) => {
      if (prepared.epoch.isOver) prepare();
      const result = conclude(prepared.run(value), value);
      return result;
    };`;
  type Factory = (...scope: unknown[]) => Run<Result>;
  return generateCopy<Factory>('entry', code`prepared, prepare, conclude`, body)?.(prepared, prepare, conclude);
}
