// The entry `propguard/testing`.
import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { toNode } from '../../src/checkers/spec.js';
import { accessors, className, literal } from '../../src/errors/text.js';
import { FUNCTION, mistake, type Rule, readOptions } from '../../src/options.js';
import type { Given, Infer, Spec } from '../../src/types.js';
import { type Callable, type Guarded, memberKeys, readGuarded } from '../guarded.js';
import { type Create, type Instances, readInstances } from './instances.js';
import { printArguments, type Reproduction, type RunOptions, runProperty } from './property.js';
import { arraysFrom } from './sampling.js';
import { argumentsFor, attempt, type ErrorClass } from './subject.js';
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
/** Half of the sequences are short, and half long. */
const SEQUENCE_LENGTHS = [
  [1, 5],
  [5, 30],
] as const;

/**
 * A fast-check arbitrary of values that pass the spec, with its bounds and its allowed null and undefined.
 * @example
 * fc.assert(fc.property(arbitraryOf(NewUser), (user) => slugOf(user).length > 0));
 */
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

/** The report of calls on an instance. `input` is what they were given, under its name in the counterexample. */
function reportOn(
  { areGenerated }: Instances,
  create: Create<object>,
  lines: readonly string[],
  input: { args: unknown } | { calls: unknown },
): Reproduction {
  if (!areGenerated) return { lines: ['const subject = create();', ...lines], counterexample: Object.values(input)[0] };
  const subject = create();
  return {
    lines: [`// subject: ${className(subject)} ${fc.stringify(subject)}`, ...lines],
    counterexample: { subject, ...input },
  };
}

/**
 * Calls a guarded function, or constructs a guarded class, with generated arguments. It rejects if that throws, or
 * breaks its contract or invariant.
 * @example
 * test('slugOf keeps its contract', () => checkFunction(slugOf));
 */
export async function checkFunction(
  guardedFunction: ((...args: never) => unknown) | (new (...args: never) => unknown),
  options?: Given<MethodOptions>,
): Promise<void> {
  const given = readOptions<MethodOptions>('checkFunction', options, METHOD_RULES);
  const fn = guardedFunction as Callable;
  const guarded = readGuarded(fn, undefined, ALL_GUARDS) ?? mistake('checkFunction', 'the function has no guard');
  const { isConstructor } = guarded;
  const call = (args: unknown[]): unknown => (isConstructor ? Reflect.construct(fn, args) : fn(...args));
  const callee = `${isConstructor ? 'new ' : ''}${fn.name || 'fn'}`;
  await runProperty(
    {
      name: `${guarded.name}()`,
      inputs: argumentsFor(guarded, given.overrides, given.args),
      run: (args) => attempt(guarded, call, args, given.throws),
      report: (args) => ({ lines: [printCall(callee, guarded, args)], counterexample: args }),
    },
    given,
  );
}

/**
 * Calls a guarded method with generated arguments, on a fresh instance each time. It rejects if the method throws, or
 * breaks its contract or the invariant.
 * @param create A function that makes an instance, or a fast-check arbitrary of instances.
 * @example
 * test('price keeps its contract', () => checkMethod(() => new Shipping(), 'price'));
 */
export async function checkMethod<T extends object>(
  create: Create<T> | Arbitrary<T>,
  key: keyof T & (string | symbol),
  options?: Given<MethodOptions>,
): Promise<void> {
  const given = readOptions<MethodOptions>('checkMethod', options, METHOD_RULES);
  const instances = await readInstances('checkMethod', create);
  const guarded =
    readGuarded(instances.sample, key, ALL_GUARDS) ?? mistake('checkMethod', `${literal(key)} is no guarded method`);
  await runProperty(
    {
      name: `${guarded.name}()`,
      inputs: fc.tuple(instances.creates, argumentsFor(guarded, given.overrides, given.args)),
      run: async ([make, args]) => attempt(guarded, callOn(await make(), key, guarded), args, given.throws),
      report: ([make, args]) => reportOn(instances, make, [printCall(printMember(key), guarded, args)], { args }),
    },
    given,
  );
}

/**
 * Runs sequences of a class's guarded methods against their contracts and its invariant, and rejects with a short
 * sequence that fails.
 * @param create A function that makes an instance, or a fast-check arbitrary of instances.
 * @example
 * test('no sequence of calls breaks the stock', () => checkClass(() => new Stock()));
 */
export async function checkClass(
  create: Create<object> | Arbitrary<object>,
  options?: Given<ClassOptions>,
): Promise<void> {
  const given = readOptions<ClassOptions>('checkClass', options, CLASS_RULES);
  const instances = await readInstances('checkClass', create);
  const { sample } = instances;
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
  const guardedAt = (method: string | symbol): Guarded => methods.get(method) as Guarded;
  /** How many calls the last failing sequence has made, the one that threw included. */
  let failedAfter = 0;
  await runProperty(
    {
      name: className(sample),
      inputs: fc.tuple(instances.creates, arraysFrom(call, SEQUENCE_LENGTHS, 1)),
      async run([make, calls]) {
        let isChecked = false;
        let made = 0;
        try {
          const instance = await make();
          for (const { method, args } of calls) {
            const guarded = guardedAt(method);
            made++;
            if (await attempt(guarded, callOn(instance, method, guarded), args, given.throws)) isChecked = true;
          }
        } catch (error) {
          failedAfter = made;
          throw error;
        }
        return isChecked;
      },
      report([make, all]) {
        const calls = all.slice(0, failedAfter);
        const lines = calls.map(({ method, args }) => printCall(printMember(method), guardedAt(method), args));
        return reportOn(instances, make, lines, { calls });
      },
    },
    given,
  );
}
