import { Injectable, OnApplicationBootstrap } from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import { parseProps } from 'propguard/schema';
import { Settings } from './settings';
import { NewTask } from './task.dto';
import { TasksService } from './tasks.service';

const parseTask = parseProps(NewTask);

/** Creates the tasks that FIRST_TASKS names. No request is involved, and the service's guard holds all the same. */
@Injectable()
export class FirstTasksJob implements OnApplicationBootstrap {
  constructor(
    private readonly config: ConfigService<Settings, true>,
    private readonly tasks: TasksService,
  ) {}

  onApplicationBootstrap(): void {
    for (const title of this.config.get('FIRST_TASKS', { infer: true })) this.tasks.create(parseTask({ title }));
  }
}
