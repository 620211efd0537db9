// What each program in fixtures/ prints, whatever built it.

const refusal = (method, line) => `GuardError: ${method}(): 1 problem with the arguments | ${line}`;

export const EXPECTED = {
  service: {
    good: 'eu c 1 2',
    withDefault: 'eu c 1! 3',
    badField: refusal('Orders.place', 'order.qty: expected integer, received boolean'),
    extraKey: refusal('Orders.place', 'order.coupon: this key is not declared'),
    extraArgument: refusal('Orders.note', 'argument 3: this argument is not declared; the method takes at most 2'),
    badAsync: `rejects ${refusal('Orders.find', 'id: expected integer, received boolean')}`,
    badResult: 'rejects GuardError: Orders.find(): 1 problem with the result | result: expected string, received null',
    badRest: refusal('Orders.sum', 'argument 2: expected number, received boolean'),
    badSetter: refusal('Orders.home', 'region: expected string of length 2, received string (wrong length)'),
    badConstructor: refusal('Orders.constructor', 'region: expected string, received boolean'),
    badOverride: `rejects ${refusal('Rush.find', 'id: expected integer, received boolean')}`,
    brokenInvariant: 'GuardError: Orders.place(): the invariant does not hold | too many orders',
    names: 'Orders,place,2',
  },
  classes: { own: 'true,1,made', stacks: new Array(12).fill(true).join() },
  members: {
    badField: refusal('Button.press', 'suffix: expected string, received boolean'),
    badPrivate: refusal('Button.#rename', 'label: expected string, received boolean'),
  },
  parameters: {
    badConstructor: refusal('Users.constructor', 'limit: expected integer, received boolean'),
    good: 'true a',
    badSecond: refusal('Users.rename', 'name: expected string, received boolean'),
    goodAfterThis: 'a 1',
    badAfterThis: refusal('Users.bound', 'age: expected integer, received boolean'),
  },
  inferred: {
    good: 4,
    bad: [
      'GuardError: Inferred.plain(): 2 problems with the arguments',
      'name: expected string, received number',
      'tags: expected array, received string',
    ].join(' | '),
    awkward: 7,
    goodAfterThis: 2,
    badAfterThis: refusal('Inferred.bound', 'age: expected number, received string'),
  },
};
