import * as z from 'zod';
import { bodyOfOne, bodyOfThree } from '../service.mjs';
import { schemas } from './zod.mjs';

const implement = (input, body) => z.function({ input: [input].flat() }).implement(body);

export default {
  service: (workload) => ({ run: implement(schemas[workload](), workload === 'primitives' ? bodyOfThree : bodyOfOne) }),
  other: (key) => implement(schemas.other(key), () => true),
};
