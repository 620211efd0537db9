import {
  Body,
  Controller,
  Get,
  Param,
  Patch,
  Post,
  Put,
  Query,
  UploadedFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiBearerAuth, ApiCreatedResponse, ApiOkResponse } from '@nestjs/swagger';
import { arg, guard } from 'propguard';
import { AuthGuard } from './auth.guard';
import { Attachment, MAX_ATTACHMENT, NewTask, Task, TaskId, TaskPage, TaskPatch, TaskQuery } from './task.dto';
import { TasksService } from './tasks.service';

// A parameter whose type is a DTO class needs nothing more. A guard gives the others their specs.
@Controller('tasks')
@UseGuards(AuthGuard)
@ApiBearerAuth()
export class TasksController {
  constructor(private readonly tasks: TasksService) {}

  @Post()
  @ApiCreatedResponse({ type: Task })
  create(@Body() task: NewTask): Task {
    return this.tasks.create(task);
  }

  @Get()
  @ApiOkResponse({ type: TaskPage })
  list(@Query() query: TaskQuery): TaskPage {
    return this.tasks.list(query);
  }

  @Patch(':id')
  @guard({
    description: 'Changes the given fields of a task.',
    requires: (_id, patch) => Object.keys(patch).length > 0 || 'give at least one field',
    returns: Task,
  })
  update(@Param('id') @arg(TaskId) id: number, @Body() patch: TaskPatch): Task {
    return this.tasks.update(id, patch);
  }

  @Put(':id/attachment')
  @UseInterceptors(FileInterceptor('attachment', { limits: { fileSize: MAX_ATTACHMENT } }))
  @guard({ description: 'Attaches a file to a task.', returns: Task })
  attach(@Param('id') @arg(TaskId) id: number, @UploadedFile() file: Attachment): Task {
    return this.tasks.attach(id, file.originalname);
  }
}
