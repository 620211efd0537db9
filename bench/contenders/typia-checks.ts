import typia, { type tags } from 'typia';

type Integer = number & tags.Type<'int32'>;

interface Order {
  id: string;
  total: number;
  paid: boolean;
  customer: { name: string; age: Integer; address: { city: string; zip: string } };
}

type Event =
  | { type: 'click'; x: number; y: number }
  | { type: 'key'; code: string }
  | { type: 'scroll'; delta: number }
  | { type: 'focus'; active: boolean };

interface Tree {
  value: number;
  children: Tree[];
}

export const CHECKS = {
  primitives: [typia.createIs<string>(), typia.createIs<Integer>(), typia.createIs<boolean>()],
  nested: [typia.createIs<Order>()],
  exact: [typia.createEquals<Order>()],
  blacklist: [typia.createIs<Order & { isAdmin?: never; role?: never }>()],
  rows: [typia.createIs<{ id: Integer; name: string; price: number }[]>()],
  union: [typia.createIs<Event>()],
  tree: [typia.createIs<Tree>()],
};
