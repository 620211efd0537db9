// The source of a guard's wrapper. It runs a passing call, and knows no rule about any other: see call.ts.
//
// The optimiser inlines a test only where it is called by name, so up to `arity` arguments are passed that way.
// `arguments` is only ever forwarded with `apply`, which lets it drop that object. It inlines only short functions,
// so all that goes wrong leaves by one exit.
import type { Handover } from './call.js';
import type { Guard } from './guard.js';

/** Source that tells whether a result may be a promise. It can throw. */
export const MAY_BE_PROMISE = `typeof result==='object'&&result!==null&&'then'in result`;

function handOver(stage: Handover): string {
  return `{stage='${stage}';break passing}`;
}

/** Runs `source`, and hands the call over if that breaks off. */
function withExit(source: string, args: string): string {
  // Not a tail call: that would take the wrapper off the stack, and with it the place where an error's stack starts.
  return `let stage,answer;passing:{${source}}answer=exits.resume(stage,answer,old,result).apply(this,${args});return answer`;
}

/** Runs a callback, and puts what it returns or throws in `answer`. */
function ask(call: string, onThrow: Handover, onObjection?: Handover): string {
  return `callbacks.isBusy=true;try{answer=${call}}catch(thrown){answer=thrown;callbacks.isBusy=false;${handOver(onThrow)}}callbacks.isBusy=false;
    ${onObjection ? `if(answer!==true&&answer!==undefined&&answer!==null)${handOver(onObjection)}` : ''}`;
}

/** The checks of `result`, which is no promise. */
function outcomeSource({ declaration: { nodes, options } }: Guard, args: string): string {
  return `${nodes.returns ? `if(!prepared.testResult(result))${handOver('result refused')}` : ''}
    ${options.ensures ? ask(`ensures.call(this,{result,args:${args},old})`, 'ensures threw', 'ensures answered') : ''}return result`;
}

/** How the source passes on the arguments of the call. */
interface Spelling {
  readonly test: string;
  /** An array of them, or an object that is like one. */
  readonly all: string;
  readonly array: string;
}

/** What follows the test of the arguments, for a guard with a contract. */
function contractSource(guard: Guard, { all, array }: Spelling, isNativeAsync: boolean): string {
  const { nodes, options } = guard.declaration;
  if (guard.generator) return handOver('passed');
  let source =
    options.requires || options.snapshot || options.ensures ? `if(callbacks.isBusy)${handOver('passed')}` : '';
  if (options.requires) source += ask(`Reflect.apply(requires,this,${all})`, 'requires threw', 'requires answered');
  if (options.snapshot) source += `${ask(`Reflect.apply(snapshot,this,${all})`, 'snapshot threw')}old=answer;`;
  source += `result=Reflect.apply(fn,this,${all});`;
  if (!nodes.returns && !options.ensures) return `${source}return result`;
  const general = handOver('returned');
  if (!guard.isAsync)
    return `${source}try{if(${MAY_BE_PROMISE})${general}}catch${general}${outcomeSource(guard, array)}`;
  if (!isNativeAsync) return source + general;
  const settle = options.ensures ? `settle.bind(this,${array},old)` : 'settleAlone';
  return `${source}if(!(result instanceof Promise))${general}return result.then(${settle})`;
}

/** The source of a function `(fn, exits) => wrapper`. */
export function wrapperSource(guard: Guard, arity: number, isNativeAsync: boolean, isConstructor: boolean): string {
  const names = Array.from({ length: arity }, (_, index) => `a${index}`).join();
  const byName: Spelling = { test: `prepared.test(${names})`, all: `[${names}]`, array: `[${names}]` };
  const anyCount: Spelling = {
    test: `(arguments.length>${arity}?prepared.test.apply(undefined,arguments):${byName.test})`,
    all: 'arguments',
    array: 'listOf.apply(undefined,arguments)',
  };
  const unchecked = 'return Reflect.apply(fn,this,arguments)';
  const checked = (spelling: Spelling): string => {
    const rest = guard.hasContract ? contractSource(guard, spelling, isNativeAsync) : unchecked;
    return `let old,result;${withExit(`if(!${spelling.test})${handOver('refused')}${rest}`, spelling.all)}`;
  };
  // A contract stands in functions of its own, so that in `off` the wrapper stays short. Its callbacks are inlined
  // only where they get the arguments by name.
  const contract = `const listOf=(...args)=>args,
    byName=function(${names}){${checked(byName)}},anyCount=function(${names}){${checked(anyCount)}},
    settle=function(args,old,result){${withExit(outcomeSource(guard, 'args'), 'args')}},
    settleAlone=settle.bind(undefined,[],undefined);`;
  const dispatch = `if(prepared.isOff)${unchecked};
    const outcome=arguments.length===${arity}?byName.call(this,${names}):anyCount.apply(this,arguments);return outcome`;
  const body = `if(prepared.epoch.isOver)guard.prepare();${guard.hasContract ? dispatch : checked(anyCount)}`;
  const wrapper = isConstructor
    ? `function(${names}){if(new.target){const made=exits.construct.apply(new.target,arguments);return made}${body}}`
    : `({guarded(${names}){${body}}}).guarded`;
  return `(fn,exits)=>{${guard.hasContract ? contract : ''}return ${wrapper}}`;
}
