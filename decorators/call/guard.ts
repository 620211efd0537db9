import type { Node } from '../../src/engine/node.js';
import { mistake } from '../../src/options.js';
import { currentEpoch, currentSettings, type Epoch, type Mode, type Settings } from '../../src/settings.js';
import type { Callable, Declaration } from '../declare/declaration.js';
import { isAsyncFunction, kindOf, type Member, type Tally, tallyOf } from '../declare/member.js';
import { signatureOf } from '../declare/signature.js';
import {
  type ArgumentRules,
  type ArgumentsTest,
  argumentRules,
  createArgumentsTest,
  createValueTest,
} from './arguments.js';
import { modeOf } from './mode.js';
import { createWarmUp, type WarmUp } from './warm-up.js';

/** What a wrapper reads on every call. */
interface Prepared {
  /** The time of the settings that the others were made for. */
  epoch: Epoch;
  mode: Mode;
  isOff: boolean;
  test: ArgumentsTest;
  testResult: ArgumentsTest;
  testYield: ArgumentsTest;
}

const ALWAYS: ArgumentsTest = () => true;

/** The prototype of `prepared`, for the tests of the first calls. It has all its keys, since to add one is slow. */
function coldTests(): { [Name in keyof Prepared]: Prepared[Name] | undefined } {
  const none = undefined;
  return { epoch: { isOver: true }, mode: none, isOff: none, test: none, testResult: none, testYield: none };
}

export function verifyYields({ nodes }: Declaration, member: Member): void {
  if (!nodes.yields || kindOf(member.written).isGenerator) return;
  mistake(
    member.name(),
    'yields needs a generator method (function*, or async function* compiled for ES2018 or later)',
  );
}

/** One guard at run time. Its tests are made at its first call, and again when the settings have changed. */
export class Guard {
  /**
   * V8 treats a field as a constant as long as no object of that layout has had it written twice, and can then inline the
   * test. So each guard's object has a prototype, and thus a layout, of its own, and the first calls write to that prototype.
   */
  readonly prepared: Prepared = Object.create(GENERATES ? coldTests() : { epoch: { isOver: true } });
  /** The guard of the same member that stands directly around this one. */
  outer: Guard | undefined;
  readonly declaration: Declaration;
  readonly member: Member;
  readonly tally: Tally;
  readonly rules: ArgumentRules;
  /** It rejects instead of throwing. */
  readonly isAsync: boolean;
  /** Set for a generator. */
  readonly generator: { readonly isAsync: boolean } | undefined;
  /** It does more than test the arguments. */
  readonly hasContract: boolean;
  readonly #written: Callable;
  #names: readonly (string | undefined)[] | undefined;
  #warmUp: WarmUp | undefined;

  constructor(declaration: Declaration, member: Member, tally = tallyOf(member, declaration)) {
    const { nodes, options } = declaration;
    const kind = kindOf(member.written);
    verifyYields(declaration, member);
    this.declaration = declaration;
    this.member = member;
    this.tally = tally;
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

  /** `self` is the `this` of the call, from which a standard decorator may learn the name that decides the mode. */
  prepare(self?: unknown): void {
    if (!this.prepared.epoch.isOver) return;
    const settings = currentSettings();
    const epoch = currentEpoch();
    if (GENERATES && settings.compile && !Object.hasOwn(this.prepared, 'epoch')) {
      this.#warmUp ??= createWarmUp(this.rules, this.declaration);
      if (this.#warmUp.callsLeft-- > 0) {
        if (this.#warmUp.epoch === epoch) return;
        // The epoch stays over, so the next call comes here too. The own fields are kept for the generated tests.
        Object.assign(Object.getPrototypeOf(this.prepared), this.#createTests({ ...settings, compile: false }, self));
        this.#warmUp.epoch = epoch;
        return;
      }
    }
    Object.assign(this.prepared, this.#createTests(settings, self), { epoch });
  }

  #createTests(settings: Settings, self: unknown): Omit<Prepared, 'epoch'> {
    const { nodes, options } = this.declaration;
    const mode = modeOf(options, this.member.name(self));
    this.member.isPrepared = true;
    const isOff = mode === 'off';
    // Only a call has a guard prepare itself.
    if (!isOff) this.tally.hasRun = true;
    const testOf = (node: Node | undefined): ArgumentsTest =>
      node && !isOff ? createValueTest(node, settings) : ALWAYS;
    const test = isOff ? ALWAYS : createArgumentsTest(this.rules, settings);
    return { mode, isOff, test, testResult: testOf(nodes.returns), testYield: testOf(nodes.yields) };
  }
}
