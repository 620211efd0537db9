import vanilla from 'vanilla-prop-types';
import { contender } from '../service.mjs';

const { PropTypes: P, areValidProps } = vanilla;
const [string, number, boolean] = [P.string, P.number, P.bool].map((checker) => checker.isRequired);
const integer = number.custom(({ prop }) => Number.isInteger(prop));
const shape = (fields, options) => P.shape(fields, options).isRequired;
const tag = (name) => P.oneOf([name]).isRequired;

const order = (inner, outer = inner) =>
  shape(
    {
      id: string,
      total: number,
      paid: boolean,
      customer: shape({ name: string, age: integer, address: shape({ city: string, zip: string }, inner) }, inner),
    },
    outer,
  );

// It has no lazy checker, so the recursion goes through a custom one.
const Tree = shape({ value: number, children: P.arrayOf(P.custom(({ prop }) => isTree(prop))).isRequired });
const isTree = areValidProps(Tree);

const schemas = {
  primitives: () => [string, integer, boolean],
  nested: () => order(),
  exact: () => order({ isExact: true }),
  blacklist: () => order(undefined, { blacklist: ['isAdmin', 'role'] }),
  rows: () => P.arrayOf(shape({ id: integer, name: string, price: number })).isRequired,
  union: () =>
    P.oneOfType([
      shape({ type: tag('click'), x: number, y: number }),
      shape({ type: tag('key'), code: string }),
      shape({ type: tag('scroll'), delta: number }),
      shape({ type: tag('focus'), active: boolean }),
    ]).isRequired,
  tree: () => Tree,
  other: (key) => shape({ [key]: string, nested: shape({ count: number }) }),
};

export default contender(schemas, (schema) => areValidProps(schema));
