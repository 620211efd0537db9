/**
 * The same type, without a name. Under `declaration: true` the compiler must write down what a user's constant holds.
 * It spells out such a type, and would give up (TS2742) on an alias that no entry exports.
 */
export type Unnamed<T> = T;
