import { defineConfig } from 'tsup';

const typed = {
  index: 'decorators/index.ts',
  dev: 'decorators/dev.ts',
  engine: 'src/index.ts',
  'prop-validator': 'src/props/prop-validator.ts',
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
});
