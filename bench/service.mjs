// The method that every contender guards. Its body is as cheap as a body can be.

export const bodyOfOne = (value) => (value ? 1 : 0);
export const bodyOfThree = (id, count, flag) => (flag ? count : id.length);

export function refuse() {
  throw new TypeError('bad argument');
}

/** A service whose method asks one yes-or-no function per argument. */
export function checkedBy(checks) {
  const [first, second, third] = checks;
  if (checks.length === 1) {
    return {
      run(value) {
        if (!first(value)) refuse();
        return bodyOfOne(value);
      },
    };
  }
  return {
    run(id, count, flag) {
      if (!first(id) || !second(count) || !third(flag)) refuse();
      return bodyOfThree(id, count, flag);
    },
  };
}

/**
 * A contender from a library's schemas and its way to make a yes-or-no function. `other(key)` is the schema of one
 * of the other hot guards, whose argument is `{ [key]: string, nested: { count: number } }`.
 */
export function contender({ other, ...schemas }, toCheck) {
  return {
    service: (workload) => checkedBy([schemas[workload]()].flat().map(toCheck)),
    other: (key) => toCheck(other(key)),
  };
}
