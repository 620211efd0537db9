// Types that a spec checks only in part, and classes that it cannot see into.
import { type Job, Queue } from 'bullmq';
import { dtoOf, guard, PropTypes as P } from 'propguard';

const text = P.string.isRequired;
const complete = { typeCheck: 'complete' } as const;
const exhaustive = { typeCheck: 'exhaustive' } as const;
const open = { isExact: false } as const;

interface Page {
  pageId: string;
  action: 'index' | 'remove';
}
const page = { pageId: P.uuid.isRequired, action: P.oneOf(['index', 'remove']).isRequired };
const job = P.shape({ data: page }, { isExact: false }).isRequired;
class Closed extends dtoOf(P.exact({ pageId: text })) {}
class Open extends dtoOf(P.shape({ pageId: text }, open)) {}

export class Processor {
  @guard([job], complete) complete(_job: Job<Page>) {}
  @guard([job], { ...exhaustive, isExact: true }) exhaustive(_job: Job<Page, void, 'page'>) {}
  @guard([P.arrayOf(job).isRequired, { job }, P.tuple([job]).isRequired, P.lazy(() => job).isRequired], exhaustive)
  nested(_a: Job<Page>[], _b: { job: Job<Page> }, _c: [Job<Page>], _d: Job<Page>) {}
  @guard(
    [Open, P.shape(Closed, open).isRequired, P.extend(job, { name: text }), P.shape({ a: text }, open).isRequired],
    exhaustive,
  )
  derived(_a: Page, _b: Page, _c: Job<Page>, _d: { a: string; [key: string]: string }) {}
  @guard({ ...exhaustive, returns: job }) declare(_job: Job<Page>) {
    return _job;
  }

  @guard([P.allOf([job, { name: text }]).isRequired, P.oneOfType([job, { url: text }]).isRequired], exhaustive)
  combined(_a: Job<Page>, _b: Job<Page> | { url: string }) {}
  @guard([P.extend({ jobs: P.arrayOf(job).isRequired }, { job })], exhaustive)
  besideShorterKey(_a: { jobs: Job<Page>[]; job: Job<Page> }) {}

  @guard([P.extend({ page: Open }, { page: { pageId: text } })], complete) // error: parameter 1.page.action is in the type but not in the spec
  replaced(_a: { page: Page }) {}

  @guard([{ data: page }], complete) // error: and more); add them, or leave them unchecked with PropTypes.shape(fields, { isExact: false })
  notOpen(_job: Job<Page>) {}

  @guard([P.shape({ data: { pageId: text } }, open).isRequired], complete) // error: parameter 1.data.action is in the type but not in the spec; add it (PropTypes.any checks nothing), or leave it unchecked
  onlyAtThatLevel(_job: Job<Page>) {}

  @guard([P.shape({ data: { ...page, pageId: P.uuid } }, open).isRequired], complete) // error: parameter 1.data.pageId cannot be
  stillCompared(_job: Job<Page>) {}

  @guard([P.shape({ dtaa: page }, open).isRequired], complete) // error: parameter 1.dtaa is in the spec but not in the type
  misspelt(_job: Job<Page>) {}

  @guard([P.exact(Open).isRequired], complete) // error: parameter 1.action is in the type but not in the spec
  closedAgain(_page: Page) {}
}

class Users {
  private readonly rows = [''];
  find() {
    return this.rows;
  }
}
class Admins extends Users {
  promote() {}
}
class Teams {
  private readonly rows = [''];
  find() {
    return this.rows;
  }
}
class Mailer {
  #host = '';
  send() {
    return this.#host;
  }
}
class Timer {
  protected tick() {}
}
class Poller<T> {
  constructor(private readonly step: (item: T) => T) {}
  start() {
    return this.step.length;
  }
}
const users = P.instanceOf(Users).isRequired;

export class Services {
  @guard([P.instanceOf(Queue).isRequired], exhaustive) generic(_queue: Queue<Page>) {}

  @guard([users], complete) // error: parameter 1 is not of the class that its spec passes
  otherMethods(_mailer: Mailer) {}

  @guard([users], complete) // error: parameter 1 is not of the class
  sameMethods(_teams: Teams) {}

  @guard([{ timer: users }], complete) // error: parameter 1.timer is not of the class
  nothingPublic(_parts: { timer: Timer }) {}

  @guard([users], complete) // error: parameter 1 is not of the class
  otherInterface(_mailer: { send(): string }) {}

  @guard([users, users, P.instanceOf(Admins).isRequired, users, P.instanceOf(Poller).isRequired], exhaustive)
  correct(_a: Users, _b: Admins, _c: Users, _d: { find(): unknown }, _e: Poller<string>) {}
}
