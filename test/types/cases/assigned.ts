// Where a checker is assigned, the compiler also infers its specs from the type that it is assigned to.
import { type Checker, dtoOf, PropTypes as P } from 'propguard';

const fields = { name: P.string };
const open = P.shape(fields, { isExact: false });
class User extends dtoOf(fields) {}
type Named = Checker<{ name?: string | null }>;

export let all = P.allOf([P.shape(fields)]);
all = P.allOf([open]);
all = P.allOf([User]);

export let either = P.oneOfType([P.shape(fields), P.string]);
either = P.oneOfType([open, P.string]);
either = P.oneOfType([User, P.string]);

export let list = P.arrayOf(fields);
list = P.arrayOf(User);

export const annotated: Named[] = [
  P.allOf([open, User]),
  P.oneOfType([open, User]),
  P.lazy(() => P.allOf([User])),
  P.extend(User, open),
  P.extend(fields, { name: P.email }),
  P.pick(User, ['name']),
  P.omit(P.extend(open, { id: P.uuid }), ['id']),
  P.partial(User),
  P.shape(User),
];
export const nested: Checker<{ user: { name?: string | null } }> = P.shape({ user: P.allOf([open]).isRequired });
