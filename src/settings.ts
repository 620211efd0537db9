import { mayRead } from './environment.js';
import type { GuardError } from './errors/guard-error.js';
import { literal } from './errors/text.js';
import { BOOLEAN, demand, FUNCTION, LENGTH, type Rule, readOptions } from './options.js';
import { shared } from './shared.js';
import type { Unnamed } from './unnamed.js';
import { isPlainObject } from './values.js';

/** What a guard does about a violation: throw it, report it and go on, or not look at all. */
export type Mode = Unnamed<'throw' | 'warn' | 'off'>;

/** Modes by the names of guards, in which `*` is any text. */
type Modes = Unnamed<{ readonly [name: string]: Mode }>;

/** The settings of the whole process. */
export type Settings = {
  /** Defaults to `PROPGUARD_MODE`, else `'throw'`. A guard's own `mode` wins. */
  readonly mode: Mode;
  /**
   * Modes for single guards, by the name in their errors: `{ 'Billing.*': 'warn', 'Users.create': 'off' }`. `*` is any
   * text, and the last match wins, also over a guard's own `mode`. Names in `PROPGUARD_MODE` come after these.
   */
  readonly modes?: Modes | undefined;
  /** Sees every violation, in `'throw'` and in `'warn'`. */
  readonly onViolation: ((error: GuardError) => unknown) | undefined;
  /** Puts short previews of refused values in messages. */
  readonly showValues: boolean;
  /** Generates code for checks. By default that happens on Node, Bun and Deno, once a guard has had a few calls. */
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
  /** Not in `given`: a release without this setting would give it out from `configure`, and refuse to take it back. */
  modes?: Modes | undefined;
  /** The wrong `PROPGUARD_MODE` that has been warned about. */
  badWord?: string;
}

export const MODE: Rule = ["'throw', 'warn' or 'off'", (mode) => mode === 'throw' || mode === 'warn' || mode === 'off'];
/** An error's first line has `Billing.charge()`. Copied as it is, that would match nothing. */
const GUARD_NAME: Rule = ["like 'Billing.charge' or 'Billing.*'", (name) => /^[^,(]+$/.test(name as string)];
const POSITIVE: Rule = ['a whole number, 1 or more', (value) => value !== 0 && LENGTH[1](value)];
const RULES: Record<keyof Settings, Rule> = {
  mode: MODE,
  modes: ['an object of modes by name', isPlainObject],
  onViolation: FUNCTION,
  showValues: BOOLEAN,
  compile: BOOLEAN,
  maxIssues: POSITIVE,
  maxDepth: POSITIVE,
  maxItems: POSITIVE,
};

/** Stands for `modes: undefined` in what `configure` gives back, since a release without that setting would refuse the name. */
const NO_MODES = Symbol.for('propguard.noModes');

/** On what `configure` gives back, unseen: the settings as they were, and those of them that the user had set. */
const UNDO = Symbol.for('propguard.undo');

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

function modeVariable(): string | undefined {
  try {
    return mayRead('PROPGUARD_MODE') ? process.env.PROPGUARD_MODE : undefined;
  } catch {
    // There is no `process`.
    return undefined;
  }
}

/** A mode for the guards that match a name. Without a name, it is for all others. */
type NamedMode = readonly [name: string | undefined, mode: Mode];

/** The variable as it was when those settings were made. */
let lastRead: readonly [Settings, string | undefined] | undefined;

/** The parts of `PROPGUARD_MODE`. One mistake voids them all: of `off,Users.*=thorw`, the `off` must not stay. */
function environmentModes(): NamedMode[] {
  const settings = currentSettings();
  // Another copy of the package may have made the settings.
  const word = lastRead?.[0] === settings ? lastRead[1] : modeVariable();
  const parts = word ? word.split(',').map((part) => /^(?:([^\s=(]+)=)?(throw|warn|off)$/.exec(part.trim())) : [];
  const modes = parts.map((part) => [part?.[1], part?.[2]] as NamedMode);
  if (parts.every(Boolean) && modes.filter(([name]) => !name).length < 2) return modes;
  const store = settingsStore();
  if (word !== store.badWord) {
    const form = `${MODE[0]}, or a list such as 'throw,Billing.*=warn'`;
    console.warn(`propguard: PROPGUARD_MODE must be ${form}, but is ${literal(word)}; using 'throw' as the default`);
  }
  store.badWord = word;
  return [];
}

/**
 * The mode for all guards, and the modes by name, of which the last match wins. The names in the environment come last,
 * so that they take effect without a deploy.
 */
export function currentModes(): { readonly mode: Mode; readonly named: readonly (readonly [string, Mode])[] } {
  const { given, modes = {} } = settingsStore();
  const parts = environmentModes();
  return {
    mode: given.mode ?? parts.find(([name]) => !name)?.[1] ?? 'throw',
    named: [...Object.entries(modes), ...(parts.filter(([name]) => name) as [string, Mode][])],
  };
}

/** The `compile` setting alone. Defining a class needs it, and may come before the environment is loaded. */
export function mayCompile(): boolean {
  return (
    settingsStore().given.compile ??
    (!!globalThis.process?.versions?.node || 'Deno' in globalThis || 'Bun' in globalThis)
  );
}

/** Whether the user has asked for generated code, which a guard then makes at its first call. */
export function compilesAtOnce(): boolean {
  return !!settingsStore().given.compile;
}

export function currentSettings(): Settings {
  const state = settingsStore();
  if (state.current) return state.current;
  const word = modeVariable();
  state.current = {
    // For releases that know no list in the variable. This one asks `currentModes`.
    mode: MODE[1](word) ? (word as Mode) : 'throw',
    onViolation: undefined,
    showValues: false,
    compile: GENERATES && mayCompile(),
    maxIssues: 20,
    maxDepth: 500,
    maxItems: 10_000_000,
    ...state.given,
  };
  lastRead = [state.current, word];
  return state.current;
}

type Changes = { readonly [Name in keyof Omit<Settings, 'onViolation'>]?: Settings[Name] | undefined } & {
  /** Sees every violation, in `'throw'` and in `'warn'`. `error.repeats` is 0 the first time that a problem occurs. */
  readonly onViolation?: ((error: GuardError & { readonly repeats: number }) => unknown) | undefined;
};

/**
 * Changes settings at once, also for classes that are already defined. `undefined` restores a default.
 * @returns All the previous settings; pass them back to undo the call.
 * @example
 * configure({
 *   mode: 'warn',
 *   modes: { 'Users.*': 'throw' },
 *   onViolation: (error) => error.repeats === 0 && logger.warn(error),
 * });
 */
export function configure(settings: Changes = {}): Settings {
  const { modes, ...changes } = readOptions<Settings>('configure', settings, RULES);
  for (const [name, mode] of Object.entries(modes ?? {})) {
    demand('configure', 'a name in modes', name, GUARD_NAME);
    demand('configure', `the mode of ${literal(name)}`, mode, MODE);
  }
  const state = settingsStore();
  const isChanged = (name: PropertyKey): boolean => Object.hasOwn(settings || {}, name);
  const { mode } = currentModes();
  const previous = { ...currentSettings(), mode, [state.modes ? 'modes' : NO_MODES]: state.modes ?? true };
  if (isChanged('modes') || isChanged(NO_MODES)) state.modes = modes && Object.freeze({ ...modes });
  Object.defineProperty(previous, UNDO, { value: [{ ...previous }, state.given] });
  const [shown, given] = Object(settings)[UNDO] ?? [{}, {}];
  const kept = Object.entries(state.given).filter(([name]) => !isChanged(name));
  // A default that comes back stays a default.
  const chosen = Object.entries(changes).filter(([name, value]) => name in given || shown[name] !== value);
  state.given = Object.fromEntries([...kept, ...chosen]);
  state.current = undefined;
  return previous;
}
