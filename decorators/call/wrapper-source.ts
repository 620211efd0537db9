// The source of a guard's wrapper. It runs a passing call, and knows no rule about any other: see call.ts.
//
// The optimiser inlines a test only where it is called by name, so up to `arity` arguments are passed that way.
// `arguments` is only ever forwarded with `apply`, which lets it drop that object.
import type { Stage } from './call.js';
import type { Guard } from './guard.js';

/** Source that tells whether a result may be a promise. It can throw. */
export const MAY_BE_PROMISE = `typeof result==='object'&&result!==null&&'then'in result`;

const OBJECTS = 'answer!==true&&answer!==undefined&&answer!==null';

/** How the code spells the call's `this` and arguments. */
type Spelling = readonly [self: string, args: string];
const DIRECT: Spelling = ['this', 'arguments'];

/** Not a tail call: that would take the wrapper off the stack, and with it the place where an error's stack starts. */
function leave(callee: string, [self, args]: Spelling = DIRECT): string {
  return `{const outcome=${callee}.apply(${self},${args});return outcome}`;
}

function handOver(stage: Stage, values: string, spelling?: Spelling): string {
  return leave(`exits.resume('${stage}',old,${values})`, spelling);
}

/** Runs a callback, and puts what it returns in `answer`. */
function ask(call: string, onThrow: string): string {
  return `callbacks.isBusy=true;try{answer=${call}}catch(thrown){callbacks.isBusy=false;${onThrow}}callbacks.isBusy=false;`;
}

/** The checks of `result`, which is no promise. */
function outcomeSource({ declaration: { nodes, options } }: Guard, spelling: Spelling, args: string): string {
  const ensures = (reply: string): string => handOver('afterEnsures', `{${reply}},result`, spelling);
  const call = `ensures.call(${spelling[0]},{result,args:${args},old})`;
  return `${nodes.returns ? `if(!guard.testResult(result))${handOver('refuseResult', 'result', spelling)}` : ''}
    ${options.ensures ? `${ask(call, ensures('thrown'))}if(${OBJECTS})${ensures('answer')}` : ''}return result`;
}

/** What follows the test of the arguments, for a guard with a contract. */
function contractSource(guard: Guard, names: string, arity: number, isNativeAsync: boolean): string {
  const { nodes, options } = guard.declaration;
  if (guard.generator) return leave('exits.start');
  let source = `if(callbacks.isBusy)${leave('exits.start')}let answer,old;`;
  if (options.requires) {
    source += `${ask('Reflect.apply(requires,this,arguments)', handOver('afterRequires', '{thrown}'))}
      if(${OBJECTS})${handOver('afterRequires', '{answer}')}`;
  }
  if (options.snapshot) {
    source += `${ask('Reflect.apply(snapshot,this,arguments)', handOver('afterSnapshot', '{thrown}'))}old=answer;`;
  }
  source += 'const result=Reflect.apply(fn,this,arguments);';
  if (!nodes.returns && !options.ensures) return `${source}return result`;
  const args = `arguments.length===${arity}?[${names}]:Array.of.apply(undefined,arguments)`;
  const general = handOver('afterBody', 'result');
  if (!guard.isAsync) {
    return `${source}try{answer=${MAY_BE_PROMISE}}catch{answer=true}if(answer)${general}${outcomeSource(guard, DIRECT, args)}`;
  }
  if (!isNativeAsync) return source + general;
  const then = options.ensures ? `settle.bind(this,${args},old)` : 'settleAlone';
  return `${source}if(!(result instanceof Promise))${general}return result.then(${then})`;
}

/** The source of a function `(fn, exits) => wrapper`. */
export function wrapperSource(guard: Guard, arity: number, isNativeAsync: boolean, isConstructor: boolean): string {
  const names = Array.from({ length: arity }, (_, index) => `a${index}`).join();
  const unchecked = 'return Reflect.apply(fn,this,arguments)';
  const body = `if(guard.settings!==store.current)guard.prepare();
    ${guard.hasContract ? `if(guard.isOff)${unchecked};` : ''}
    if(!(arguments.length>${arity}?guard.test.apply(undefined,arguments):guard.test(${names})))${leave('exits.refuse')}
    ${guard.hasContract ? contractSource(guard, names, arity, isNativeAsync) : unchecked}`;
  const settle = `function settle(args,old,result){let answer;${outcomeSource(guard, ['this', 'args'], 'args')}}
    const settleAlone=settle.bind(undefined,[],undefined);`;
  const wrapper = isConstructor
    ? `function(${names}){if(new.target)${leave('exits.construct', ['new.target', 'arguments'])}${body}}`
    : `({guarded(${names}){${body}}}).guarded`;
  return `(fn,exits)=>{${isNativeAsync && guard.hasContract ? settle : ''}return ${wrapper}}`;
}
