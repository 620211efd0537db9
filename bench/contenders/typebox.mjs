import { Compile } from 'typebox/compile';
import { contender } from '../service.mjs';
import { schemas } from './json-schemas.mjs';

export default contender(schemas, (schema) => {
  const validator = Compile(schema);
  return validator.Check.bind(validator);
});
