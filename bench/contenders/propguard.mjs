import { guard, PropTypes as P } from '../../dist/index.js';
import { bodyOfOne, bodyOfThree } from '../service.mjs';

const [string, number, integer, boolean] = [P.string, P.number, P.integer, P.bool].map((checker) => checker.isRequired);
const tag = (name) => P.oneOf([name]).isRequired;

export const order = {
  id: string,
  total: number,
  paid: boolean,
  customer: { name: string, age: integer, address: { city: string, zip: string } },
};
const Tree = P.shape({ value: number, children: P.arrayOf(P.lazy(() => Tree).isRequired).isRequired }).isRequired;

const GUARDS = {
  primitives: [[string, integer, boolean]],
  nested: [[order]],
  exact: [[order], { isExact: true, deep: true }],
  blacklist: [[order], { blacklist: ['isAdmin', 'role'] }],
  rows: [[P.arrayOf({ id: integer, name: string, price: number }).isRequired]],
  union: [
    [
      P.oneOfType([
        { type: tag('click'), x: number, y: number },
        { type: tag('key'), code: string },
        { type: tag('scroll'), delta: number },
        { type: tag('focus'), active: boolean },
      ]).isRequired,
    ],
  ],
  tree: [[Tree]],
};

/** Applies `@guard(...)` to `run` as compiled code does. */
export function decorate(service, specs, options) {
  const descriptor = guard(specs, options)(service, 'run', Object.getOwnPropertyDescriptor(service, 'run'));
  return Object.defineProperty(service, 'run', descriptor);
}

export default {
  service: (workload) => decorate({ run: workload === 'primitives' ? bodyOfThree : bodyOfOne }, ...GUARDS[workload]),
  other: (key) => decorate({ run: (_value) => true }, [{ [key]: string, nested: { count: number } }]).run,
};
