// The code of a guard's wrapper. It runs a passing call, and knows no rule about any other: see call.ts.
//
// The optimiser inlines a test only where it is called by name, so up to `arity` arguments are passed that way.
// `arguments` is only ever forwarded with `apply`, which lets it drop that object. It inlines only short functions,
// so all that goes wrong leaves by one exit.
import { type Code, code, joined, parameterNames, quoted } from '../../src/engine/code.js';
import type { Handover } from './call.js';
import type { Guard } from './guard.js';

/** An expression that tells whether `result` may be a promise. It can throw. */
export function mayBePromise(): Code {
  return code`typeof result === 'object' && result !== null && 'then' in result`;
}

/** A block that leaves the passing path. */
function handOver(stage: Handover): Code {
  return code`{
    stage = ${quoted(stage)};
    break passing;
  }`;
}

/** Runs `passing`, and hands the call over if that breaks off. */
function withExit(passing: Code, args: Code): Code {
  // Not a tail call: that would take the wrapper off the stack, and with it the place where an error's stack starts.
  return code`
    let stage, answer;
    passing: {
      ${passing}
    }
    answer = exits.resume(stage, answer, old, result).apply(this, ${args});
    return answer;`;
}

/** Runs a callback, and puts what it returns or throws in `answer`. */
function ask(call: Code, onThrow: Handover, onObjection?: Handover): Code {
  return code`
    callbacks.isBusy = true;
    try {
      answer = ${call};
    } catch (thrown) {
      callbacks.isBusy = false;
      answer = thrown;
      stage = ${quoted(onThrow)};
      break passing;
    }
    callbacks.isBusy = false;
    ${onObjection && code`if (answer !== true && answer !== undefined && answer !== null) ${handOver(onObjection)}`}`;
}

/** The checks of `result`, which is no promise. */
function checkOutcome({ declaration: { nodes, options } }: Guard, args: Code): Code {
  const askEnsures = code`ensures.call(this, { result, args: ${args}, old })`;
  return code`
    ${nodes.returns && code`if (!prepared.testResult(result)) ${handOver('result refused')}`}
    ${options.ensures && ask(askEnsures, 'ensures threw', 'ensures answered')}
    return result;`;
}

/** How the code passes on the arguments of the call. */
interface Spelling {
  readonly test: Code;
  /** An array of them, or an object that is like one. */
  readonly all: Code;
  readonly array: Code;
}

/** What follows the body, for a guard with a contract. */
function afterBody(guard: Guard, array: Code, isNativeAsync: boolean): Code {
  const { nodes, options } = guard.declaration;
  if (!nodes.returns && !options.ensures) return code`return result;`;
  if (!guard.isAsync) {
    return code`
      try {
        if (${mayBePromise()}) ${handOver('returned')}
      } catch {
        stage = 'returned';
        break passing;
      }
      ${checkOutcome(guard, array)}`;
  }
  if (!isNativeAsync) return handOver('returned');
  return code`
    if (!(result instanceof Promise)) ${handOver('returned')}
    return result.then(${options.ensures ? code`settle.bind(this, ${array}, old)` : code`settleAlone`});`;
}

/** What follows the test of the arguments, for a guard with a contract. */
function runContract(guard: Guard, { all, array }: Spelling, isNativeAsync: boolean): Code {
  const { requires, snapshot, ensures } = guard.declaration.options;
  if (guard.generator) return handOver('passed');
  return code`
    ${(requires || snapshot || ensures) && code`if (callbacks.isBusy) ${handOver('passed')}`}
    ${requires && ask(code`Reflect.apply(requires, this, ${all})`, 'requires threw', 'requires answered')}
    ${snapshot && [ask(code`Reflect.apply(snapshot, this, ${all})`, 'snapshot threw'), code`old = answer;`]}
    result = Reflect.apply(fn, this, ${all});
    ${afterBody(guard, array, isNativeAsync)}`;
}

/** Statements that return the wrapper of `fn`. */
export function wrapperCode(guard: Guard, arity: number, isNativeAsync: boolean, isConstructor: boolean): Code {
  const names = joined(parameterNames(arity));
  const byName: Spelling = { test: code`prepared.test(${names})`, all: code`[${names}]`, array: code`[${names}]` };
  const anyCount: Spelling = {
    test: code`(arguments.length > ${arity} ? prepared.test.apply(undefined, arguments) : ${byName.test})`,
    all: code`arguments`,
    array: code`listOf.apply(undefined, arguments)`,
  };
  const runBody = code`return Reflect.apply(fn, this, arguments);`;
  const checked = (spelling: Spelling): Code => {
    const passing = code`
      if (!${spelling.test}) ${handOver('refused')}
      ${runContract(guard, spelling, isNativeAsync)}`;
    return code`
      let old, result;
      ${withExit(passing, spelling.all)}`;
  };
  // A contract stands in functions of its own, so that in `off` the wrapper stays short. Its callbacks are inlined
  // only where they get the arguments by name.
  const contract = (): Code => code`
    const listOf = (...args) => args;
    const byName = function (${names}) {
      ${checked(byName)}
    };
    const anyCount = function (${names}) {
      ${checked(anyCount)}
    };
    const settle = function (args, old, result) {
      ${withExit(checkOutcome(guard, code`args`), code`args`)}
    };
    const settleAlone = settle.bind(undefined, [], undefined);`;
  const dispatch = code`
    if (prepared.isOff) ${runBody}
    const outcome = arguments.length === ${arity}
      ? byName.call(${joined([code`this`, names])})
      : anyCount.apply(this, arguments);
    return outcome;`;
  const argumentsOnly = code`
    if (${anyCount.test}) ${runBody}
    return exits.resume('refused').apply(this, arguments) ?? Reflect.apply(fn, this, arguments);`;
  const body = code`
    if (prepared.epoch.isOver) guard.prepare(this);
    ${guard.hasContract ? dispatch : argumentsOnly}`;
  const asFunction = code`
    return function (${names}) {
      if (new.target) {
        const made = exits.construct.apply(new.target, arguments);
        return made;
      }
      ${body}
    };`;
  const asMethod = code`
    return {
      guarded(${names}) {
        ${body}
      },
    }.guarded;`;
  return code`
    ${guard.hasContract && contract()}
    ${isConstructor ? asFunction : asMethod}`;
}
