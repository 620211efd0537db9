// The entry `propguard/testing`.
import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { toNode } from '../../src/checkers/spec.js';
import { accessors, className, literal } from '../../src/errors/text.js';
import { demand, FUNCTION, mistake, type Rule, readOptions } from '../../src/options.js';
import type { Given, Infer, Spec } from '../../src/types.js';
import { type Callable, type Guarded, memberKeys, readGuarded } from '../guarded.js';
import { arraysFrom } from './sampling.js';
import { argumentsFor, attempt, type ErrorClass } from './subject.js';
import { printArguments, type RunOptions, runTrial } from './trial.js';
import { isArbitrary, OVERRIDES, type Overrides, ValueMaker } from './value-maker.js';

interface ClassOptions extends RunOptions {
  /** The classes of the errors that a method may throw. */
  throws: readonly ErrorClass[];
  /** Pairs of a checker and the arbitrary to use for it. */
  overrides: Overrides;
}

interface MethodOptions extends ClassOptions {
  /** An arbitrary per position. Where there is none, the spec gives the values. */
  args: readonly (Arbitrary<unknown> | undefined)[];
}

type Create<T> = () => T | PromiseLike<T>;

const CLASS_RULES: Record<keyof ClassOptions, Rule> = {
  seed: ['a whole number', Number.isInteger],
  numRuns: ['a whole number, 1 or more', (count) => Number.isInteger(count) && (count as number) > 0],
  throws: ['an array of classes', (types) => Array.isArray(types) && types.every(FUNCTION[1])],
  overrides: OVERRIDES,
};

const METHOD_RULES: Record<keyof MethodOptions, Rule> = {
  ...CLASS_RULES,
  args: [
    'an array of arbitraries',
    (all) => Array.isArray(all) && all.every((one) => one === undefined || isArbitrary(one)),
  ],
};

const ALL_GUARDS = { withDevOnly: true };
const LONGEST_SEQUENCE = 30;

/** A fast-check arbitrary of values that pass the spec, with its bounds and its allowed null and undefined. */
export function arbitraryOf<S extends Spec>(
  spec: S,
  options?: Given<Pick<ClassOptions, 'overrides'>>,
): Arbitrary<Infer<S>> {
  const { overrides } = readOptions<Pick<ClassOptions, 'overrides'>>('arbitraryOf', options, { overrides: OVERRIDES });
  return new ValueMaker('arbitraryOf', overrides).root(toNode(spec, 'arbitraryOf')) as never;
}

function callOn(instance: object, key: string | symbol, { form }: Guarded): (args: unknown[]) => unknown {
  return (args) =>
    form.isSetter ? Reflect.set(instance, key, args[0]) : Reflect.apply(Reflect.get(instance, key), instance, args);
}

function printCall(callee: string, { form }: Guarded, args: readonly unknown[]): string {
  if (form.isSetter) return `${callee} = ${printArguments(args)};`;
  const call = `${callee}(${printArguments(args)})`;
  if (form.isGenerator) return `for ${form.isAsync ? 'await ' : ''}(const value of ${call});`;
  return `${form.isAsync ? 'await ' : ''}${call};`;
}

function printMember(key: string | symbol): string {
  return typeof key === 'symbol' ? `subject[${key.description}]` : `subject${accessors([key])}`;
}

/** Calls a guarded function with generated arguments, and rejects if it breaks its contract or throws. */
export async function checkFunction(
  guardedFunction: (...args: never) => unknown,
  options?: Given<MethodOptions>,
): Promise<void> {
  const given = readOptions<MethodOptions>('checkFunction', options, METHOD_RULES);
  const fn = guardedFunction as Callable;
  const guarded = readGuarded(fn, undefined, ALL_GUARDS) ?? mistake('checkFunction', 'the function has no guard');
  const trial = {
    name: `${guarded.name}()`,
    inputs: argumentsFor(guarded, given.overrides, given.args),
    run: (args: unknown[]) => attempt(guarded, (copies) => fn(...copies), args, given.throws),
    print: (args: unknown[]) => [printCall(fn.name || 'fn', guarded, args)],
  };
  await runTrial(trial, given);
}

/** Calls a guarded method with generated arguments, on a fresh instance each time. */
export async function checkMethod<T extends object>(
  create: Create<T>,
  key: keyof T & (string | symbol),
  options?: Given<MethodOptions>,
): Promise<void> {
  demand('checkMethod', 'the first argument', create, FUNCTION);
  const given = readOptions<MethodOptions>('checkMethod', options, METHOD_RULES);
  const guarded =
    readGuarded(await create(), key, ALL_GUARDS) ?? mistake('checkMethod', `${literal(key)} is no guarded method`);
  const trial = {
    name: `${guarded.name}()`,
    inputs: argumentsFor(guarded, given.overrides, given.args),
    run: async (args: unknown[]) => attempt(guarded, callOn(await create(), key, guarded), args, given.throws),
    print: (args: unknown[]) => ['const subject = create();', printCall(printMember(key), guarded, args)],
  };
  await runTrial(trial, given);
}

/** Runs sequences of a class's guarded methods against their contracts and its invariant. */
export async function checkClass(create: Create<object>, options?: Given<ClassOptions>): Promise<void> {
  demand('checkClass', 'the first argument', create, FUNCTION);
  const given = readOptions<ClassOptions>('checkClass', options, CLASS_RULES);
  const sample = await create();
  const methods = new Map(
    memberKeys(sample).flatMap((key) => {
      const guarded = readGuarded(sample, key, ALL_GUARDS);
      return guarded ? [[key, guarded] as const] : [];
    }),
  );
  if (methods.size === 0) mistake('checkClass', `${className(sample)} has no guarded method`);
  const call = fc.oneof(
    ...[...methods].map(([method, guarded]) =>
      argumentsFor(guarded, given.overrides).map((args) => ({ method, args })),
    ),
  );
  const inputs = arraysFrom(
    call,
    [
      [1, 5],
      [5, LONGEST_SEQUENCE],
    ],
    1,
  );
  const guardedAt = (method: string | symbol): Guarded => methods.get(method) as Guarded;
  await runTrial(
    {
      name: className(sample),
      inputs,
      async run(calls) {
        const instance = await create();
        let isChecked = false;
        for (const { method, args } of calls) {
          const guarded = guardedAt(method);
          if (await attempt(guarded, callOn(instance, method, guarded), args, given.throws)) isChecked = true;
        }
        return isChecked;
      },
      print: (calls) => [
        'const subject = create();',
        ...calls.map(({ method, args }) => printCall(printMember(method), guardedAt(method), args)),
      ],
    },
    given,
  );
}
