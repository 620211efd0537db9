import { className, escaped } from '../../src/errors/text.js';

/** `Orders.place`, for a member of a prototype or a static one of a class. */
export function memberName(holder: object | undefined, key: string | symbol): string {
  const owner: unknown = typeof holder === 'function' ? holder.name : holder && className(Object.create(holder));
  const member = typeof key === 'symbol' ? `[${key.description ?? ''}]` : key;
  if (!owner || typeof owner !== 'string') return escaped(member);
  return escaped(typeof key === 'symbol' ? owner + member : `${owner}.${member}`);
}
