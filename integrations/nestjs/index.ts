// The entry `propguard/nestjs`.
export type { Spec } from '../../src/types.js';
export type { PropguardModuleOptions, PropguardPipeOptions, RequestIssue } from './options.js';
export { PropguardPipe } from './request/pipe.js';
export { PropguardModule } from './start-up/module.js';
