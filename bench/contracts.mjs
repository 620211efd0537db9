// Measures one contract on the order of the `nested` workload, and prints it as JSON: node contracts.mjs hot|alone <contender> <workload>
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { guard, PropTypes as P } from '../dist/index.js';
import { isObject, isOrder } from './contenders/hand-written.mjs';
import { decorate, order } from './contenders/propguard.mjs';
import { refuse } from './service.mjs';
import { sink, time, timeAsync } from './timing.mjs';
import { inputsOf, WORKLOADS } from './workloads.mjs';

const [company, contender, workload] = process.argv.slice(2);
const { address } = order.customer;
const isAddress = (value) => isObject(value) && typeof value.city === 'string' && typeof value.zip === 'string';

/** A class whose `run` has the guard. */
function service(Class, options) {
  decorate(Class.prototype, [order], options);
  return Class;
}

/** A class with five methods, compiled by tsc with standard decorators. */
async function fiveMethods(decorator) {
  const { default: ts } = await import('typescript');
  const methods = [1, 2, 3, 4, 5].map((n) => `${decorator} m${n}(id: string) { return id; }`).join('\n');
  const source = `import { guard, PropTypes as P } from '../../dist/index.js';
    export default class { order: object; constructor(order: object) { this.order = order; } ${methods} }`;
  const file = new URL('dist/five-methods.mjs', import.meta.url);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(
    file,
    ts.transpileModule(source, { compilerOptions: { target: 'es2022', module: 'esnext' } }).outputText,
  );
  return (await import(file)).default;
}

class Counter {
  count = 0;
}

const CONTRACT = {
  requires: (given) => given.total >= 0,
  returns: address,
  ensures: ({ result, args }) => result === args[0].customer.address,
};

// Each gives a class. Where the workload is no constructor, its `run` is called.
const CONTENDERS = {
  'hand-written': {
    requires: () =>
      class {
        run(given) {
          if (!isOrder(given) || !(given.total >= 0)) refuse();
          return given.customer;
        }
      },
    returns: () =>
      class {
        run(given) {
          if (!isOrder(given)) refuse();
          const result = given.customer.address;
          if (!isAddress(result)) refuse();
          return result;
        }
      },
    ensures: () =>
      class extends Counter {
        run(given) {
          if (!isOrder(given)) refuse();
          const old = this.count;
          this.count ^= 1;
          if (this.count === old) refuse();
          return given.customer;
        }
      },
    invariant: () =>
      class extends Counter {
        run(given) {
          if (!isOrder(given)) refuse();
          this.count ^= 1;
          if (!(this.count >= 0)) refuse();
          return given.customer;
        }
      },
    constructor: () =>
      class {
        constructor(given) {
          if (!isOrder(given)) refuse();
          this.order = given;
        }
      },
    'constructor with invariant': () =>
      class {
        constructor(given) {
          if (!isOrder(given)) refuse();
          this.order = given;
          if (!(this.order.total >= 0)) refuse();
        }
      },
    async: () =>
      class {
        async run(given) {
          if (!isOrder(given)) refuse();
          const result = given.customer.address;
          if (!isAddress(result)) refuse();
          return result;
        }
      },
    off: () =>
      class {
        run(given) {
          if (!isOrder(given) || !(given.total >= 0)) refuse();
          const result = given.customer.address;
          if (!isAddress(result) || result !== given.customer.address) refuse();
          return result;
        }
      },
    warn: () =>
      class {
        hasWarned = false;
        run(given) {
          if (!isOrder(given) && !this.hasWarned) {
            this.hasWarned = true;
            console.warn('bad order');
          }
          return given.customer;
        }
      },
    new: () => fiveMethods(''),
  },
  propguard: {
    requires: () =>
      service(
        class {
          run(given) {
            return given.customer;
          }
        },
        { requires: CONTRACT.requires },
      ),
    returns: () =>
      service(
        class {
          run(given) {
            return given.customer.address;
          }
        },
        { returns: address },
      ),
    ensures: () =>
      service(
        class extends Counter {
          run(given) {
            this.count ^= 1;
            return given.customer;
          }
        },
        {
          snapshot() {
            return this.count;
          },
          ensures({ old }) {
            return this.count !== old;
          },
        },
      ),
    invariant: () =>
      guard({ invariant: (self) => self.count >= 0 })(
        service(
          class extends Counter {
            run(given) {
              this.count ^= 1;
              return given.customer;
            }
          },
        ),
      ),
    constructor: () =>
      guard([order])(
        class {
          constructor(given) {
            this.order = given;
          }
        },
      ),
    'constructor with invariant': () =>
      guard([order], { invariant: (self) => self.order.total >= 0 })(
        class {
          constructor(given) {
            this.order = given;
          }
        },
      ),
    async: () =>
      service(
        class {
          async run(given) {
            return given.customer.address;
          }
        },
        { returns: address },
      ),
    off: () =>
      service(
        class {
          run(given) {
            return given.customer.address;
          }
        },
        { ...CONTRACT, mode: 'off' },
      ),
    warn: () =>
      service(
        class {
          run(given) {
            return given.customer;
          }
        },
        { mode: 'warn' },
      ),
    new: () => fiveMethods('@guard([P.string])'),
  },
  'zod-function': {
    async returns() {
      const [z, { schemas }] = await Promise.all([import('zod'), import('./contenders/zod.mjs')]);
      const input = schemas.nested();
      const run = z
        .function({ input: [input], output: input.shape.customer.shape.address })
        .implement((given) => given.customer.address);
      return class {
        run(given) {
          return run(given);
        }
      };
    },
  },
};

/** Each has source of its own, as the classes of a program do. */
function heatOtherContracts() {
  for (let n = 0; n < 100; n++) {
    const source = `return [class { level${n} = 0; constructor(input) {} run(input) { return input.nested; } },
      { requires: (input) => input.key${n} !== '', snapshot() { return this.level${n}; }, ensures: ({ old }) => old === 0 },
      (self) => self.level${n} === 0]`;
    const [Class, options, invariant] = new Function(source)();
    const spec = { [`key${n}`]: P.string.isRequired, nested: { count: P.number.isRequired } };
    decorate(Class.prototype, [spec], { ...options, returns: spec.nested });
    const [Guarded, input] = [guard([spec], { invariant })(Class), { [`key${n}`]: 'a', nested: { count: 1 } }];
    for (let call = 0; call < 1000; call++) assert.ok(new Guarded(input).run(input));
  }
}

console.warn = () => {};
// Other classes slow down what guards share. They also warm code that takes a class out of V8's dictionary mode.
if (company === 'hot') heatOtherContracts();
const Class = await CONTENDERS[contender][workload]();
const [bad] = WORKLOADS.nested.bad;
const inputs = inputsOf('nested').map(([given]) => (workload === 'warn' ? JSON.parse(JSON.stringify(bad)) : given));
const isConstructed = workload.startsWith('constructor') || workload === 'new';
const subject = new Class(inputs[0]);
if (!['off', 'warn', 'new'].includes(workload))
  await assert.rejects(async () => (isConstructed ? new Class(bad) : subject.run(bad)));

// Instances are kept, so that the optimiser cannot leave them unmade.
const made = [...inputs];
function construct() {
  for (let n = 0; n < inputs.length; n++) made[n] = new Class(inputs[n]);
  return made.length;
}
function call() {
  let sum = 0;
  for (let n = 0; n < inputs.length; n++) sum += subject.run(inputs[n]) ? 1 : 0;
  return sum;
}
async function callAndWait() {
  let sum = 0;
  for (let n = 0; n < inputs.length; n++) sum += (await subject.run(inputs[n])) ? 1 : 0;
  return sum;
}

const ns = workload === 'async' ? await timeAsync(callAndWait) : time(isConstructed ? construct : call);
assert.ok(sink.total > 0);
console.log(JSON.stringify({ ns: ns / inputs.length }));
