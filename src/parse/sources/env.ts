import { type Fields, hasOwn, setOwn, tagOf } from '../../values.js';
import { FORM_SOURCE, holdsEntries } from './form.js';
import type { RootKeys, Source } from './source.js';

/** Variables are looked up by name, since Windows finds them in any case. */
function read(input: object, { named, others }: RootKeys): object {
  if (tagOf.call(input) !== '[object Object]' || holdsEntries(input)) return input;
  if (others !== 'none') return { ...input };
  const fields: Fields = {};
  for (const name of named) if (hasOwn.call(input, name)) setOwn(fields, name, (input as Fields)[name]);
  return fields;
}

/** Environment variables, as people write them in a shell or in a `.env` file. */
export const ENV_SOURCE: Source = {
  number: FORM_SOURCE.number,
  boolean: FORM_SOURCE.boolean,
  isPadded: true,
  lists: 'commas',
  hasJsonText: true,
  hasBlanks: true,
  hasBags: true,
  isShared: true,
  read,
};
