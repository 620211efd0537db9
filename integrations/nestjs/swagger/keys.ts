// The metadata keys of `@nestjs/swagger` that only this folder needs, beside the others. That package is never imported.
import { SWAGGER as SHARED } from '../internals.js';

export const SWAGGER = {
  ...SHARED,
  extension: 'swagger/apiExtension',
  excludesController: 'swagger/apiExcludeController',
  /** A property that no user has written; see on-demand.ts. */
  probe: 'propguard:probe',
} as const;
