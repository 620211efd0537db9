import { checkedBy } from '../service.mjs';

export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isNumber = (value) => typeof value === 'number' && !Number.isNaN(value);

export function isOrder(order) {
  if (!isObject(order) || typeof order.id !== 'string' || !isNumber(order.total) || typeof order.paid !== 'boolean')
    return false;
  const { customer } = order;
  if (!isObject(customer) || typeof customer.name !== 'string' || !Number.isInteger(customer.age)) return false;
  const { address } = customer;
  return isObject(address) && typeof address.city === 'string' && typeof address.zip === 'string';
}

function isExactOrder(order) {
  if (!isOrder(order)) return false;
  for (const key in order) if (key !== 'id' && key !== 'total' && key !== 'paid' && key !== 'customer') return false;
  for (const key in order.customer) if (key !== 'name' && key !== 'age' && key !== 'address') return false;
  for (const key in order.customer.address) if (key !== 'city' && key !== 'zip') return false;
  return true;
}

function areRows(rows) {
  if (!Array.isArray(rows)) return false;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (!isObject(row) || !Number.isInteger(row.id) || typeof row.name !== 'string' || !isNumber(row.price))
      return false;
  }
  return true;
}

function isEvent(event) {
  if (!isObject(event)) return false;
  switch (event.type) {
    case 'click':
      return isNumber(event.x) && isNumber(event.y);
    case 'key':
      return typeof event.code === 'string';
    case 'scroll':
      return isNumber(event.delta);
    case 'focus':
      return typeof event.active === 'boolean';
    default:
      return false;
  }
}

function isTree(tree) {
  if (!isObject(tree) || !isNumber(tree.value)) return false;
  const { children } = tree;
  if (!Array.isArray(children)) return false;
  for (let index = 0; index < children.length; index++) if (!isTree(children[index])) return false;
  return true;
}

const CHECKS = {
  primitives: [(id) => typeof id === 'string', Number.isInteger, (flag) => typeof flag === 'boolean'],
  nested: [isOrder],
  exact: [isExactOrder],
  blacklist: [(order) => isOrder(order) && order.isAdmin === undefined && order.role === undefined],
  rows: [areRows],
  union: [isEvent],
  tree: [isTree],
};

// Hand-written checks share no code, so other guards could not affect them.
export default { service: (workload) => checkedBy(CHECKS[workload]) };
