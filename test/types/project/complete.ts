import { guard, PropTypes as P } from 'propguard';

declare global {
  interface PropguardTypeChecks {
    complete: true;
  }
}

const widened = { typeCheck: true };

export class Users {
  @guard([P.string]) // error: but its spec passes that; use .isRequired
  rename(_name: string) {}

  @guard([{ emial: P.string }]) // error: parameter 1.emial is in the spec but not in the type
  save(_user: { email: string }) {}

  @guard([P.string], { typeCheck: false })
  unchecked(_name: string) {}

  @guard([P.string], widened) // error: parameter 1 cannot be
  onlyFalseExempts(_name: string) {}

  @guard bare(_name: string) {}
  @guard() called(_name: string) {}
  @guard({ invariant: false }) outside(_name: string) {}

  @guard([{ email: P.email.isRequired }], { isExact: true, returns: P.string.isRequired })
  correct(user: { email: string }) {
    return user.email;
  }
}
