// What a client may send to a parser.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Checker, checkProps, dtoOf, PropTypes as P } from 'propguard';
import { parseProps } from 'propguard/schema';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function takes<Input>(parser: StandardSchemaV1<Input, unknown>): (input: Input) => void;
declare function has<Input>(parser: StandardSchemaV1<Input, unknown>): <T>(isSame: Same<Input, T>) => void;

enum Size {
  Small = 's',
  Large = 'l',
}
class Money {
  cents = 0;
}

has(parseProps(P.integer.isRequired))<number>(true);
has(parseProps(P.integer.isRequired, { from: 'json', strip: true }))<number>(true);
has(parseProps(P.integer.isRequired, { from: 'text' }))<number | string>(true);
has(parseProps(P.integer.default(1)))<number | null | undefined>(true);
has(parseProps(P.date.isRequired))<Date | string>(true);
has(parseProps(P.bigint.isRequired))<bigint | string>(true);
has(parseProps(P.oneOf(['a', 1]).isRequired))<'a' | 1 | (string & {}) | (number & {})>(true);
has(parseProps(P.instanceOf(Money).isRequired))<Money>(true);
has(parseProps(P.string.coerce('trim').isRequired))<unknown>(true);
has(parseProps(P.arrayOf(P.date.isRequired).isRequired))<readonly (Date | string)[]>(true);
has(parseProps(P.exact({ a: P.bool.isRequired, b: P.string.isOptional }).isRequired))<{ a: boolean; b?: string }>(true);

const Line = { sku: P.string.isRequired, qty: P.integer.default(1) };
const Order = {
  email: P.email.coerce('trim').isRequired,
  due: P.date.isRequiredOrNull,
  size: P.enumOf(Size).isOptional,
  lines: P.arrayOf(Line).isRequired,
  gift: P.exact({ note: P.string, wraps: P.bool.default(false) }),
};
const order = takes(parseProps(Order));
order({ email: 'a', due: null, lines: [{ sku: 'a' }, { sku: 'b', qty: null }] });
order({ email: 1, due: new Date(), size: 's', lines: [] as const, gift: {} });
order({ email: 'a', due: '2026-01-01', size: Size.Large, lines: [{ sku: 'a', colour: 'red' }], coupon: 'X' });
order({ due: null, lines: [] }); // error: 'email' is missing
order({ email: 'a', lines: [] }); // error: 'due' is missing
order({ email: 'a', due: 1, lines: [] }); // error: 'number' is not assignable
order({ email: 'a', due: null, size: 1, lines: [] }); // error: is not assignable
order({ email: 'a', due: null, lines: [{ qty: 1 }] }); // error: 'sku' is missing
order({ email: 'a', due: null, lines: [{ sku: 'a', qty: '1' }] }); // error: 'string' is not assignable
order({ email: 'a', due: null, lines: [], gift: { ribbon: true } }); // error: 'ribbon' does not exist

interface SavedLine {
  id: number;
  sku: string;
}
declare const saved: SavedLine;
takes(parseProps(Line))(saved);
takes(parseProps(P.plainObject.isRequired))(saved);

// A DTO class takes its fields, and none of its own members.
class Paging extends dtoOf({ page: P.integer.default(1), since: P.date, by: P.string.isRequired }) {
  isSeen = false;
  get offset() {
    return this.page - 1;
  }
}
takes(parseProps({ paging: Paging, more: P.arrayOf(P.shape(Paging)) }))({ paging: { by: 'a' }, more: [{ by: 'b' }] });
takes(parseProps(Paging))(new Paging());
takes(parseProps(Paging))({ since: '2026-01-01' }); // error: 'by' is missing
takes(parseProps(P.lazy(() => Paging)))({ by: 1 }); // error: 'number' is not assignable

const derived = takes(
  parseProps({
    extended: P.extend(Paging, { by: P.integer.isRequired, size: P.integer.default(9) }),
    picked: P.pick(P.exact(Line), ['qty']).isOptional,
    omitted: P.omit(Paging, ['page']),
  }),
);
derived({ extended: { by: 1 }, picked: {}, omitted: { by: 'a', since: '2026-01-01' } });
derived({ extended: { by: 'a' }, omitted: { by: 'a' } }); // error: 'string' is not assignable
derived({ extended: { by: 1 }, omitted: {} }); // error: 'by' is missing
derived({ extended: { by: 1 }, picked: { sku: 'a' }, omitted: { by: 'a' } }); // error: 'sku' does not exist

const containers = takes(
  parseProps({
    pair: P.tuple([P.date.isRequired, P.integer.default(1)]),
    byId: P.objectOf(Line),
    map: P.mapOf(P.string.isRequired, P.date.isRequired),
    set: P.setOf(P.bigint.isRequired),
    either: P.oneOfType([P.date, { kind: P.oneOf(['a']).isRequired, n: P.integer.default(1) }]),
    code: P.allOf([P.stringLength(2), P.hex()]),
    other: z.object({ id: z.string() }).optional(),
    text: P.predicate((value): value is `a${string}` => value.startsWith('a')),
  }),
);
containers({ pair: ['2026-01-01'], byId: { a: { sku: 'a' } }, map: new Map([['a', 'b']]), set: new Set(['1']) });
containers({ either: { kind: 'a' }, code: 'ab', other: { id: 'a' }, text: String(1) });
// Without `as const`, a variable has neither literals nor tuples.
const held = { pair: ['2026-01-01', 2], either: { kind: 'a' } };
containers(held);
containers({ pair: [true] }); // error: is not assignable
containers({ byId: { a: {} } }); // error: 'sku' is missing
containers({ either: 1 }); // error: is not assignable
containers({ code: 1 }); // error: is not assignable
containers({ other: { id: 1 } }); // error: is not assignable

// Where the type does not show the defaults and steps, anything may be sent.
const Tags: Checker<string[], never> = P.arrayOf(P.string.isRequired).coerce('split').default([]);
const unseen = takes(parseProps({ tags: Tags, line: P.validator(checkProps(Line)).isRequired }));
unseen({});
unseen({ tags: 'a,b', line: { sku: 'a' } });

const Search = {
  page: P.integer.isRequired,
  isNew: P.boolean,
  ids: P.arrayOf(P.integer.isRequired).isRequired,
  sort: P.shape({ by: P.string.isRequired }),
};
const text = takes(parseProps(Search, { from: 'text' }));
text({ page: '1', isNew: 'true', ids: '1' });
text({ page: 1, ids: ['1', 2] });
text({ page: true, ids: [] }); // error: is not assignable

const form = takes(parseProps(Search, { from: 'form' }));
form({ page: '1', isNew: ['0', '1'], ids: { 0: '1' }, sort: '' });
form({ page: '1', 'ids[]': '1', 'sort[by]': 'a' });
form(new URLSearchParams());
form(new FormData());
form({ ids: [] }); // error: is not assignable
takes(parseProps(P.exact(Search).isRequired, { from: 'form' }))({ page: '1', 'ids[0]': '1' });
takes(parseProps(P.exact(Line).isRequired, { from: 'form' }))({ sku: 'a', qyt: '1' }); // error: 'qyt' does not exist

takes(parseProps(Search, { from: 'env' }))(process.env);

takes(parseProps(Line, { blanks: 'absent' }))({ sku: 'a', qty: '' });
takes(parseProps(Search, { blanks: 'null' }))({ page: '1', ids: [] }); // error: is not assignable

// Options that are known only at run time give the widest type, and a wrong one is still refused.
declare const from: 'json' | 'form';
takes(parseProps(Line, { from }))({ sku: 'a', qty: '1' });
export const explicit = parseProps<typeof Line>(Line, { from: 'form', blanks: 'null' });
export const loose = [parseProps(Line, null), parseProps(Line, { from: null, blanks: false })];
parseProps(Line, { from: 'xml' }); // error: '"xml"' is not assignable
parseProps(Line, { from: 'form', stripp: true }); // error: 'stripp' does not exist

// The input is no part of what makes two checkers alike.
export let page = P.integer.isRequired;
page = P.integer.coerce(Number).default(1);
page = P.integer.isRequired as Checker<number, never>;
export const asSchema: StandardSchemaV1<unknown, { sku: string }> = parseProps(Line);

const patch = takes(parseProps(P.partial({ paging: Paging, lines: Order.lines, gift: Order.gift }, { deep: true })));
patch({ paging: { since: '2026-01-01' } });
patch({ lines: [{}] }); // error: 'sku' is missing
patch({ gift: { ribbon: true } }); // error: 'ribbon' does not exist
takes(parseProps(P.extend(Line, Paging)))({ sku: 'a' }); // error: 'by' is missing

// A variable that holds a parser takes one for another source, but none with another result.
export let parse = parseProps(Search);
parse = parseProps(Search, { from: 'form' });
parse = parseProps(Search, { from: 'text', blanks: 'null' });
parse = parseProps(Search, { from: 'env' });
parse = parseProps(Line); // error: is not assignable
export let parseForm = parseProps(Search, { from: 'form' });
parseForm = parseProps(Search);
