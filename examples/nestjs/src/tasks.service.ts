import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import { arg, guard, PropTypes } from 'propguard';
import { Settings } from './settings';
import { NewTask, Task, TaskId, TaskPage, TaskPatch, TaskQuery } from './task.dto';

/** Keeps the tasks in memory, where a real service would have a repository. Its guards hold for every caller. */
@Injectable()
export class TasksService {
  private readonly tasks = new Map<number, Task>();

  constructor(private readonly config: ConfigService<Settings, true>) {}

  @guard({
    requires() {
      return this.hasRoom() || new ConflictException('There are too many open tasks');
    },
    returns: Task,
  })
  create(task: NewTask): Task {
    return this.save({ ...task, id: this.tasks.size + 1 });
  }

  @guard({ returns: Task, ensures: ({ result, args: [id] }) => result.id === id })
  update(@arg(TaskId) id: number, patch: TaskPatch): Task {
    return this.save({ ...this.find(id), ...patch } as Task);
  }

  @guard
  attach(@arg(TaskId) id: number, @arg(PropTypes.string.isRequired) attachment: string): Task {
    return this.save({ ...this.find(id), attachment });
  }

  @guard({ returns: TaskPage })
  list({ offset, size, dueBefore, filter = {} }: TaskQuery): TaskPage {
    const found = [...this.tasks.values()]
      .filter(({ due }) => !dueBefore || (due && due < dueBefore))
      .filter((task) => Object.entries(filter).every(([name, value]) => task[name as keyof Task] === value));
    return { items: found.slice(offset, offset + size), total: found.length };
  }

  hasRoom(): boolean {
    return [...this.tasks.values()].filter(({ isDone }) => !isDone).length < this.config.get('MAX_OPEN_TASKS');
  }

  private find(id: number): Task {
    const task = this.tasks.get(id);
    if (!task) throw new NotFoundException(`There is no task ${id}`);
    return task;
  }

  private save(task: Task): Task {
    this.tasks.set(task.id, task);
    return task;
  }
}
