// Measures one cell in a process of its own, and prints it as JSON: node --expose-gc cell.mjs <kind> <contender> [what]
import assert from 'node:assert/strict';
import { getHeapSpaceStatistics } from 'node:v8';
import { sink, time } from './timing.mjs';
import { inputsOf, rows, schemaOf, WORKLOADS } from './workloads.mjs';

const [kind, name, what] = process.argv.slice(2);
const load = async () => (await import(`./contenders/${name}.mjs`)).default;
const otherInput = (key) => ({ [key]: 'a', nested: { count: 1 } });

function heatOtherGuards({ other }) {
  for (let n = 0; other && n < 200; n++) {
    const [check, input] = [other(`key${n}`), otherInput(`key${n}`)];
    for (let call = 0; call < 1000; call++) assert.ok(check(input));
  }
}

async function serviceFor(workload) {
  const contender = await load();
  heatOtherGuards(contender);
  const service = contender.service(schemaOf(workload));
  assert.throws(() => service.run(...WORKLOADS[workload].bad), `${name} accepts a bad input`);
  return service;
}

function heapGrowth(action) {
  const used = () => getHeapSpaceStatistics().reduce((sum, space) => sum + space.space_used_size, 0);
  globalThis.gc();
  const before = used();
  sink.total += action();
  return used() - before;
}

/** The bytes that `action` allocates, less those of measuring. It is a lower bound if a collection intervenes. */
function allocatedBy(action) {
  const least = (subject) => Math.min(...[1, 2, 3].map(() => heapGrowth(subject)));
  return Math.max(0, least(action) - least(() => 0));
}

const CELLS = {
  async pass() {
    const service = await serviceFor(what);
    const inputs = inputsOf(what);
    const [firsts, seconds, thirds] = [0, 1, 2].map((index) => inputs.map((args) => args[index]));
    function ofOne() {
      let sum = 0;
      for (let n = 0; n < firsts.length; n++) sum += service.run(firsts[n]);
      return sum;
    }
    function ofThree() {
      let sum = 0;
      for (let n = 0; n < firsts.length; n++) sum += service.run(firsts[n], seconds[n], thirds[n]);
      return sum;
    }
    const batch = what === 'primitives' ? ofThree : ofOne;
    return { ns: time(batch) / inputs.length, bytes: allocatedBy(batch) / inputs.length };
  },

  async refuse() {
    const service = await serviceFor(what);
    const { bad } = WORKLOADS[what];
    const ns = time(() => {
      try {
        return service.run(...bad);
      } catch (error) {
        return error.message.length;
      }
    });
    return { ns };
  },

  async define() {
    globalThis.gc();
    const [heap, start] = [process.memoryUsage().heapUsed, performance.now()];
    const { other } = await load();
    const methods = Array.from({ length: 1000 }, (_, n) => other(`key${n}`));
    for (const [n, method] of methods.entries()) assert.ok(method(otherInput(`key${n}`)));
    const ms = performance.now() - start;
    globalThis.gc();
    const mb = (process.memoryUsage().heapUsed - heap) / 2 ** 20;
    sink.total += methods.length;
    return { ms, mb };
  },

  async scale() {
    const service = await serviceFor('rows');
    const input = rows(Number(what));
    const call = () => service.run(input);
    return { ms: time(call) / 1e6, bytes: allocatedBy(call) };
  },
};

const result = await CELLS[kind]();
assert.ok(sink.total > 0);
console.log(JSON.stringify(result));
