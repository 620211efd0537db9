import { mistake } from '../../src/options.js';
import { currentSettings, type Mode, type Settings } from '../../src/settings.js';
import type { Callable, Declaration } from '../declare/declaration.js';
import { isAsyncFunction, kindOf, type Member } from '../declare/member.js';
import { signatureOf } from '../declare/signature.js';
import {
  type ArgumentRules,
  type ArgumentsTest,
  argumentRules,
  createArgumentsTest,
  createValueTest,
} from './arguments.js';
import { modeOf } from './mode.js';

const ALWAYS: ArgumentsTest = () => true;
const NEVER: ArgumentsTest = () => false;

/** One guard at run time. Its tests are compiled at its first call, and again when the settings have changed. */
export class Guard {
  /** The settings that the mode and the tests were made for. */
  settings: Settings | null = null;
  mode: Mode = 'throw';
  isOff = false;
  test = NEVER;
  testResult = NEVER;
  testYield = NEVER;
  /** The guard of the same member that stands directly around this one. */
  outer: Guard | undefined;
  readonly declaration: Declaration;
  readonly member: Member;
  readonly rules: ArgumentRules;
  /** It rejects instead of throwing. */
  readonly isAsync: boolean;
  /** Set for a generator. */
  readonly generator: { readonly isAsync: boolean } | undefined;
  /** It does more than test the arguments. */
  readonly hasContract: boolean;
  readonly #written: Callable;
  #names: readonly (string | undefined)[] | undefined;

  constructor(declaration: Declaration, member: Member) {
    const { nodes, options } = declaration;
    const kind = kindOf(member.written);
    if (nodes.yields && !kind.isGenerator) {
      mistake(
        member.name(),
        'yields needs a generator method (function*, or async function* compiled for ES2018 or later)',
      );
    }
    this.declaration = declaration;
    this.member = member;
    this.rules = argumentRules(declaration, member.written);
    this.isAsync = !!options.async || isAsyncFunction(member.written);
    this.generator = kind.isGenerator ? kind : undefined;
    this.hasContract = !!(nodes.returns || nodes.yields || options.requires || options.snapshot || options.ensures);
    this.#written = member.written;
  }

  get names(): readonly (string | undefined)[] {
    this.#names ??= this.declaration.options.names ?? signatureOf(this.#written)?.names ?? [];
    return this.#names;
  }

  prepare(): void {
    const settings = currentSettings();
    if (this.settings === settings) return;
    const { nodes, options } = this.declaration;
    this.mode = modeOf(options);
    this.isOff = this.mode === 'off';
    this.test = this.isOff ? ALWAYS : createArgumentsTest(this.rules, settings);
    this.testResult = nodes.returns && !this.isOff ? createValueTest(nodes.returns, settings) : ALWAYS;
    this.testYield = nodes.yields && !this.isOff ? createValueTest(nodes.yields, settings) : ALWAYS;
    this.settings = settings;
  }
}
