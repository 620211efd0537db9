import { CHECKS } from '../dist/typia-checks.js';
import { checkedBy } from '../service.mjs';

// typia writes its checks at build time. They share no code, so other guards could not affect them.
export default { service: (workload) => checkedBy(CHECKS[workload]) };
