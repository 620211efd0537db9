// Other people's decorators, for either style.

/** Replaces the method by what `change` makes of it. */
export const onMethod = (change) => (target, _key, descriptor) => {
  if (!descriptor) return change(target);
  const { get, value } = descriptor;
  if (!get) return { ...descriptor, value: change(value) };
  return {
    ...descriptor,
    get() {
      return change(get.call(this));
    },
  };
};

/** Hides the method's name, length, parameters and kind, as most logging decorators do. */
export const logged = onMethod(
  (method) =>
    function (...args) {
      return method.apply(this, args);
    },
);

export function deferred() {
  const parts = {};
  return Object.assign(new Promise((resolve, reject) => Object.assign(parts, { resolve, reject })), parts);
}
