// `npm test` answers quickly, and `npm run test:long` runs the same files in full.

/** Whether the long property runs, the other compilers and the tests of scale are wanted. */
export const isLong = !process.env.QUICK;

/** The runs of a property: `full` of them in the long run, or as many as `RUNS` says, and else the first few. */
export function runs(full, quick = Math.ceil(full / 5)) {
  return Number(process.env.RUNS ?? (isLong ? full : quick));
}
