// What loading `propguard` or `propguard/dev` does to the process.
import { restoreAppPolyfill } from './app-polyfill.js';
import 'reflect-metadata/lite';

restoreAppPolyfill();

// Only with this symbol does tsc give standard decorators an object that all the members of a class share. Other
// compilers fall back on this very value.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
