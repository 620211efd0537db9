// The only copy of these rules. The types, the conversion, the 400s, the guards and the Swagger page come from here.
import { dtoOf, PropTypes } from 'propguard';

declare global {
  interface PropguardTypeChecks {
    exhaustive: true;
  }
}

export const TaskId = PropTypes.integerRange.greaterThan(0).isRequired;

export class NewTask extends dtoOf({
  title: PropTypes.stringLength(1, 80)
    .isRequired.coerce('trim')
    .describe({ examples: ['Water the plants'] }),
  assignee: PropTypes.email.coerce('trim', 'lowerCase').describe('Who is to do it; null for nobody'),
  due: PropTypes.date.isOptional,
  priority: PropTypes.oneOf(['low', 'normal', 'high']).default('normal'),
  isDone: PropTypes.bool.default(false),
}) {}

/** It has no defaults, so a PATCH changes only what it names. */
export class TaskPatch extends dtoOf(PropTypes.partial(NewTask)) {}

export class Task extends dtoOf(PropTypes.extend(NewTask, { id: TaskId, attachment: PropTypes.string.isOptional })) {}

export class TaskQuery extends dtoOf({
  page: PropTypes.integerRange.greaterThan(0).default(1).describe('Counted from 1'),
  size: PropTypes.integerRange(1, 100).default(20),
  dueBefore: PropTypes.date.isOptional,
  filter: PropTypes.partial(PropTypes.pick(NewTask, ['priority', 'isDone'])).isOptional,
}) {
  get offset(): number {
    return (this.page - 1) * this.size;
  }
}

export class TaskPage extends dtoOf({
  items: PropTypes.arrayOf(Task).isRequired,
  total: PropTypes.integer.isRequired,
}) {}

export const MAX_ATTACHMENT = 1_000_000;

/** What multer gives for an upload. `fieldname` names the form's field in the Swagger page. */
export class Attachment extends dtoOf({
  fieldname: PropTypes.oneOf(['attachment']).isRequired,
  originalname: PropTypes.stringLength(1, 100).isRequired,
  mimetype: PropTypes.oneOf(['text/plain', 'application/pdf']).isRequired,
}) {}
