// Each build replaces these names by values; see scripts/build-constants.ts.

/**
 * False in the build for browsers, which has no code generator. Put `GENERATES &&` before whatever only serves to
 * generate code, and bundlers leave it out. Its type is `true`, since such code is only ever reached where it is.
 */
declare const GENERATES: true;

/** The release, from package.json. */
declare const VERSION: string;
