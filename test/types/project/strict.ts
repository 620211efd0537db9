import { guard, PropTypes as P } from 'propguard';

declare global {
  interface PropguardTypeChecks {
    strict: true;
  }
}

export class Users {
  @guard([{ emial: P.string }]) // error: parameter 1.emial is in the spec but not in the type
  save(_user: { email: string }) {}

  @guard([{ emial: P.string }], { typeCheck: false })
  unchecked(_user: { email: string }) {}

  @guard([{ email: P.email.isRequired }], { isExact: true, returns: P.string.isRequired })
  correct(user: { email: string }) {
    return user.email;
  }
}
