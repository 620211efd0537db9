import Ajv from 'ajv';
import { contender } from '../service.mjs';
import { events, schemas } from './json-schemas.mjs';

const ajv = new Ajv({ discriminator: true });
const union = () => ({ type: 'object', discriminator: { propertyName: 'type' }, required: ['type'], oneOf: events });

export default contender({ ...schemas, union }, (schema) => ajv.compile(schema));
