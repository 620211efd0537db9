// What loading `propguard` or `propguard/dev` does to the process.
import type {} from 'reflect-metadata/lite';

// A second copy would take over from the application's, and can lose what that has stored. Only `require` can load on a
// condition without a top-level `await`; the build puts the module's code in its place.
if (!('defineMetadata' in Reflect)) require('reflect-metadata/lite');

// Only with this symbol does tsc give standard decorators an object that all the members of a class share. Other
// compilers fall back on this very value.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
