// The only copy of these rules. The types, the checks, the 400s and the Swagger page all come from here.
import { type Infer, PropTypes } from 'propguard';

declare global {
  interface PropguardTypeChecks {
    strict: true;
  }
}

export const TaskId = PropTypes.integerRange.greaterThan(0).isRequired;

export const NewTask = PropTypes.exact({
  title: PropTypes.stringLength(1, 80).isRequired.describe({ examples: ['Water the plants'] }),
  assignee: PropTypes.email.describe('Who is to do it; null for nobody'),
  due: PropTypes.date.isOptional,
  isDone: PropTypes.bool.isOptional,
}).isRequired.describe({ id: 'NewTask' });
export type NewTask = Infer<typeof NewTask>;

export const TaskPatch = PropTypes.partial(NewTask).describe({ id: 'TaskPatch' });
export type TaskPatch = Infer<typeof TaskPatch>;

export const Task = PropTypes.extend(NewTask, { id: TaskId }).describe({ id: 'Task' });
export type Task = Infer<typeof Task>;

export const TaskQuery = PropTypes.exact({
  page: PropTypes.integerRange.greaterThan(0).isOptional.describe('Counted from 1'),
  size: PropTypes.integerRange(1, 100).isOptional,
  dueBefore: PropTypes.date.isOptional,
}).isRequired;
export type TaskQuery = Infer<typeof TaskQuery>;

export const TaskPage = PropTypes.exact({
  items: PropTypes.arrayOf(Task).isRequired,
  total: PropTypes.integer.isRequired,
}).isRequired.describe({ id: 'TaskPage' });
export type TaskPage = Infer<typeof TaskPage>;
