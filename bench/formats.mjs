// Measures a DTO of an email, a UUID and a date-time, and prints it as JSON: node formats.mjs <contender>
import assert from 'node:assert/strict';
import { checkedBy } from './service.mjs';
import { time } from './timing.mjs';

const CONTENDERS = {
  async propguard() {
    const [{ PropTypes: P }, { decorate }] = await Promise.all([
      import('../dist/index.js'),
      import('./contenders/propguard.mjs'),
    ]);
    return decorate({ run: (_dto) => 1 }, [
      { email: P.email.isRequired, id: P.uuid.isRequired, at: P.isoDateTime.isRequired },
    ]);
  },
  async zod() {
    const z = await import('zod');
    const schema = z.compile(z.object({ email: z.email(), id: z.guid(), at: z.iso.datetime({ offset: true }) }));
    return checkedBy([z.validate.bind(undefined, schema)]);
  },
  async typebox() {
    const { Compile } = await import('typebox/compile');
    const properties = Object.fromEntries(
      Object.entries({ email: 'email', id: 'uuid', at: 'date-time' }).map(([key, format]) => [
        key,
        { type: 'string', format },
      ]),
    );
    const validator = Compile({ type: 'object', required: Object.keys(properties), properties });
    return checkedBy([validator.Check.bind(validator)]);
  },
  // It checks instances, so the time includes making one.
  async 'class-validator'() {
    const { IsEmail, IsRFC3339, IsUUID, validateSync } = await import('class-validator');
    class Dto {}
    for (const [key, decorator] of Object.entries({ email: IsEmail(), id: IsUUID(), at: IsRFC3339() }))
      decorator(Dto.prototype, key);
    return checkedBy([(dto) => validateSync(Object.assign(new Dto(), dto)).length === 0]);
  },
};

const service = await CONTENDERS[process.argv[2]]();
const dto = (n) => ({
  email: `first.last${n}@mail.shop.example`,
  id: `6f9619ff-8b86-4011-b42d-${String(n).padStart(12, '0')}`,
  at: new Date(n * 1e9).toISOString(),
});
const inputs = JSON.parse(JSON.stringify(Array.from({ length: 1024 }, (_, n) => dto(n))));
for (const key of ['email', 'id', 'at']) assert.throws(() => service.run({ ...inputs[0], [key]: 'x' }));

const ns = time(() => {
  let sum = 0;
  for (let n = 0; n < inputs.length; n++) sum += service.run(inputs[n]);
  return sum;
});
console.log(JSON.stringify({ ns: ns / inputs.length }));
