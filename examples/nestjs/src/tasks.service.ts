import { Injectable, NotFoundException } from '@nestjs/common';
import { NewTask, Task, TaskPage, TaskPatch, TaskQuery } from './task.specs';

/** Keeps the tasks in memory, where a real service would have a repository. */
@Injectable()
export class TasksService {
  private readonly tasks = new Map<number, Task>();

  create(task: NewTask): Task {
    return this.save({ ...task, id: this.tasks.size + 1 });
  }

  update(id: number, patch: TaskPatch): Task {
    const task = this.tasks.get(id);
    if (!task) throw new NotFoundException(`There is no task ${id}`);
    return this.save({ ...task, ...patch });
  }

  list({ page = 1, size = 20, dueBefore }: TaskQuery): TaskPage {
    const found = [...this.tasks.values()].filter(({ due }) => !dueBefore || (due && due < dueBefore));
    return { items: found.slice((page - 1) * size, page * size), total: found.length };
  }

  private save(task: Task): Task {
    this.tasks.set(task.id, task);
    return task;
  }
}
