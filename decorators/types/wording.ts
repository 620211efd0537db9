// Keeps a message short however many members or keys it is about. Only a guard that fails its check pays for these.

/** One member of a union. Which one is up to the compiler. */
export type AnyOne<Union> = (Union extends unknown ? (each: () => Union) => void : never) extends (
  each: infer All,
) => void
  ? All extends () => infer Last
    ? Last
    : never
  : never;

type UpToThree<Words, Taken extends unknown[] = []> = [Words] extends [never]
  ? Taken
  : Taken['length'] extends 3
    ? [...Taken, 'more']
    : UpToThree<Exclude<Words, AnyOne<Words>>, [AnyOne<Words>, ...Taken]>;

type Joined<Words, Link extends string> = Words extends [infer First extends string, ...infer Rest]
  ? Rest extends []
    ? First
    : `${First}${Rest['length'] extends 1 ? ` ${Link} ` : ', '}${Joined<Rest, Link>}`
  : never;

/** A union of words as `a`, `a or b`, `a, b or c`, or `a, b, c or more`. */
export type Few<Words, Link extends 'and' | 'or'> = Joined<UpToThree<Words>, Link>;

/** `First`, or `Second` if there is none. */
export type OrElse<First, Second> = [First] extends [never] ? Second : First;
