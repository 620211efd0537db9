// typia has no defaults, trimming or dates from text. It checks the input, and the rest is written by hand.
import typia, { type tags } from 'typia';

type Integer<Min extends number, Max extends number> = number &
  tags.Type<'int32'> &
  tags.Minimum<Min> &
  tags.Maximum<Max>;

interface Query {
  page: Integer<1, 9999>;
  size: Integer<1, 100>;
  open?: 'true' | 'false';
}

interface Order {
  email: string;
  due: string & tags.Format<'date-time'>;
  plan?: 'free' | 'pro';
  lines: { sku: string & tags.MinLength<1> & tags.MaxLength<20>; qty?: Integer<1, 99> }[];
}

interface Row {
  id: number & tags.Type<'int32'>;
  name: string;
  price: number;
  stock?: number & tags.Type<'int32'>;
}

const assertQuery = typia.createAssert<Query>();
const assertOrder = typia.createAssert<Order>();
const assertEmail = typia.createAssert<string & tags.Format<'email'>>();
const assertRows = typia.createAssert<Row[]>();

export const PARSERS = {
  query(input: Record<string, string>) {
    const { page, size, open } = assertQuery({
      page: Number(input.page ?? 1),
      size: Number(input.size ?? 20),
      open: input.open,
    });
    return { page, size, open: open && open === 'true' };
  },
  order(input: unknown) {
    const { email, due, plan = 'free', lines } = assertOrder(input);
    return {
      email: assertEmail(email.trim().toLowerCase()),
      due: new Date(due),
      plan,
      lines: lines.map(({ sku, qty = 1 }) => ({ sku, qty })),
    };
  },
  rows: (input: unknown) =>
    assertRows(input).map(({ id, name, price, stock = 0 }) => ({ id, name: name.trim(), price, stock })),
};
