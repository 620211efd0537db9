import { guard, PropTypes as P } from 'propguard';

declare global {
  interface PropguardTypeChecks {
    exhaustive: true;
  }
}

const old = P.oneOf(['free', 'pro']).isRequired;
type Plan = 'free' | 'pro' | 'team';

export class Users {
  @guard([old]) // error: parameter 1 may be 'team'
  upgrade(_plan: Plan) {}

  @guard([old], { typeCheck: 'complete' }) // error: parameter 1 may be 'team'
  noWeaker(_plan: Plan) {}

  @guard([P.string]) // error: but its spec passes that; use .isRequired
  rename(_name: string) {}

  @guard([old], { typeCheck: false }) unchecked(_plan: Plan) {}
  @guard([old]) correct(_plan: 'free' | 'pro') {}
}
