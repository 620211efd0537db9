import { mayRead } from './environment.js';
import type { GuardError } from './errors/guard-error.js';
import { literal } from './errors/text.js';
import { BOOLEAN, FUNCTION, LENGTH, type Rule, readOptions } from './options.js';
import { shared } from './shared.js';
import type { Unnamed } from './unnamed.js';

/** What a guard does about a violation: throw it, report it and go on, or not look at all. */
export type Mode = Unnamed<'throw' | 'warn' | 'off'>;

/** The settings of the whole process. */
export type Settings = {
  /** Defaults to `PROPGUARD_MODE`, else `'throw'`. A guard's own `mode` wins. */
  readonly mode: Mode;
  /** Sees every violation, in `'throw'` and in `'warn'`. */
  readonly onViolation: ((error: GuardError) => unknown) | undefined;
  /** Puts short previews of refused values in messages. */
  readonly showValues: boolean;
  /** Generates code for checks. On by default on Node, Bun and Deno. */
  readonly compile: boolean;
  /** The most issues in one guard error. */
  readonly maxIssues: number;
  /** The most objects and arrays that may be nested. */
  readonly maxDepth: number;
  /** The most items in an array, Map or Set whose items are checked. */
  readonly maxItems: number;
};

/**
 * The time between two changes of the settings. Each has a layout of its own and is written just once, at its end, so
 * the optimiser takes `isOver` for a constant: a hot call does not look at the settings at all.
 */
export interface Epoch {
  isOver: boolean;
}

/** Every release shares this store, so neither its key nor the meaning of its fields may change. */
interface SettingsStore {
  given: Partial<Settings>;
  /** `given` with the defaults, made at first use after each change. */
  current: Settings | undefined;
  epoch?: Epoch | undefined;
  /** The unknown `PROPGUARD_MODE` that has been warned about. */
  badWord?: string;
}

export const MODE: Rule = ["'throw', 'warn' or 'off'", (mode) => mode === 'throw' || mode === 'warn' || mode === 'off'];
const POSITIVE: Rule = ['a whole number, 1 or more', (value) => value !== 0 && LENGTH[1](value)];
const RULES: Record<keyof Settings, Rule> = {
  mode: MODE,
  onViolation: FUNCTION,
  showValues: BOOLEAN,
  compile: BOOLEAN,
  maxIssues: POSITIVE,
  maxDepth: POSITIVE,
  maxItems: POSITIVE,
};

const settingsStore = shared<SettingsStore>(Symbol.for('propguard.settings'), () => ({
  current: undefined,
  given: {},
}));

/** Has every guard prepare itself anew at its next call. */
export function endEpoch(): void {
  const { epoch } = settingsStore();
  if (epoch) epoch.isOver = true;
}

export function currentEpoch(): Epoch {
  const store = settingsStore();
  if (!store.epoch) {
    // Release 0.1 knows no epochs, but its `configure` replaces `given`, as every other does.
    let { given } = store;
    const set = (changed: typeof given): void => {
      given = changed;
      endEpoch();
    };
    Object.defineProperty(store, 'given', { get: () => given, set });
  }
  if (store.epoch?.isOver ?? true) store.epoch = Object.assign(Object.create({}), { isOver: false });
  return store.epoch as Epoch;
}

function modeFromEnvironment(state: SettingsStore): Mode {
  let word: string | undefined;
  try {
    if (mayRead('PROPGUARD_MODE')) word = process.env.PROPGUARD_MODE;
  } catch {
    // There is no `process`.
  }
  if (MODE[1](word)) return word as Mode;
  if (word && word !== state.badWord) {
    console.warn(`propguard: PROPGUARD_MODE must be ${MODE[0]}, but is ${literal(word)}; using 'throw'`);
  }
  state.badWord = word;
  return 'throw';
}

/** The `compile` setting alone. Defining a class needs it, and may come before the environment is loaded. */
export function mayCompile(): boolean {
  return (
    settingsStore().given.compile ??
    (!!globalThis.process?.versions?.node || 'Deno' in globalThis || 'Bun' in globalThis)
  );
}

export function currentSettings(): Settings {
  const state = settingsStore();
  state.current ??= {
    mode: state.given.mode ?? modeFromEnvironment(state),
    onViolation: undefined,
    showValues: false,
    compile: GENERATES && mayCompile(),
    maxIssues: 20,
    maxDepth: 500,
    maxItems: 10_000_000,
    ...state.given,
  };
  return state.current;
}

/**
 * Changes settings at once, also for classes that are already defined. `undefined` restores a default.
 * @returns All the previous settings; pass them back to undo the call.
 */
export function configure(settings: { readonly [Name in keyof Settings]?: Settings[Name] | undefined } = {}): Settings {
  const changes = readOptions<Settings>('configure', settings, RULES);
  const previous = { ...currentSettings() };
  const state = settingsStore();
  const kept = Object.entries(state.given).filter(([name]) => !Object.hasOwn(settings || {}, name));
  state.given = { ...Object.fromEntries(kept), ...changes };
  state.current = undefined;
  return previous;
}
