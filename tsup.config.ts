import { defineConfig } from 'tsup';

const typed = {
  index: 'decorators/index.ts',
  dev: 'decorators/dev.ts',
  engine: 'src/index.ts',
  'prop-validator': 'src/props/prop-validator.ts',
  schema: 'integrations/schema/index.ts',
  nestjs: 'integrations/nestjs/index.ts',
  testing: 'integrations/testing/index.ts',
};

export default defineConfig({
  entry: {
    ...typed,
    'dev-production': 'decorators/dev-production.ts',
    'app-polyfill': 'decorators/attach/app-polyfill.ts',
  },
  dts: { entry: typed },
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  clean: true,
  esbuildOptions(options, { format }) {
    // Jest runs CommonJS without `import()`.
    if (format === 'cjs') options.supported = { ...options.supported, 'dynamic-import': false };
  },
});
