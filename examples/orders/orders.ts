import { arg, guard, type Infer, PropTypes } from 'propguard';

const Line = PropTypes.shape({
  sku: PropTypes.string.isRequired,
  qty: PropTypes.integerRange(1, 99).isRequired,
});
const Order = { lines: PropTypes.arrayOf(Line.isRequired, { minLength: 1 }).isRequired };
const Patch = { note: PropTypes.stringLength(0, 200).isOptional };

export class UnknownOrder extends Error {}

export class Orders {
  readonly #placed = new Map<number, { customerId: string; items: number; note?: string }>();

  @guard([PropTypes.string.isRequired, Order], { isExact: true, deep: true })
  place(customerId: string, order: Infer<typeof Order>): object {
    const id = this.#placed.size + 1;
    this.#placed.set(id, { customerId, items: order.lines.reduce((sum, line) => sum + line.qty, 0) });
    return { id, ...this.#placed.get(id) };
  }

  @guard({ blacklist: ['isAdmin', 'customerId'] })
  async update(@arg(PropTypes.integer.isRequired) id: number, @arg(Patch) patch: Infer<typeof Patch>): Promise<object> {
    const order = this.#placed.get(id);
    if (!order) throw new UnknownOrder(`there is no order ${id}`);
    order.note = patch.note ?? order.note;
    return { id, ...order };
  }
}
