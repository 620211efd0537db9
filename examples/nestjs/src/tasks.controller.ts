import { Body, Controller, Get, Param, Patch, Post, Query, UseGuards } from '@nestjs/common';
import { ApiBearerAuth } from '@nestjs/swagger';
import { arg, guard } from 'propguard';
import { AuthGuard } from './auth.guard';
import { NewTask, Task, TaskId, TaskPage, TaskPatch, TaskQuery } from './task.specs';
import { TasksService } from './tasks.service';

@Controller('tasks')
@UseGuards(AuthGuard)
@ApiBearerAuth()
export class TasksController {
  constructor(private readonly tasks: TasksService) {}

  @Post()
  @guard({ description: 'Creates a task.', returns: Task })
  create(@Body() @arg(NewTask) task: NewTask): Task {
    return this.tasks.create(task);
  }

  @Patch(':id')
  @guard({
    description: 'Changes the given fields of a task.',
    requires: (_id, patch) => Object.keys(patch).length > 0 || 'give at least one field',
    returns: Task,
  })
  update(@Param('id') @arg(TaskId) id: number, @Body() @arg(TaskPatch) patch: TaskPatch): Task {
    return this.tasks.update(id, patch);
  }

  @Get()
  @guard({ description: 'Lists tasks, a page at a time.', returns: TaskPage })
  list(@Query() @arg(TaskQuery) query: TaskQuery): TaskPage {
    return this.tasks.list(query);
  }
}
