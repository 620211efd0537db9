// Prints how long a fresh process takes to import a package: node import.mjs propguard|zod
const specifier = process.argv[2] === 'propguard' ? '../dist/index.js' : 'zod';
const began = performance.now();
await import(specifier);
console.log(JSON.stringify({ ms: performance.now() - began }));
