// Node sets no export condition for production, so here NODE_ENV chooses the build.
// With `? :` in place of the two assignments, Node would not find the named exports for `import`.
if (process.env.NODE_ENV === 'production') {
  module.exports = require('./dist/production.cjs');
} else {
  module.exports = require('./dist/development.cjs');
}
