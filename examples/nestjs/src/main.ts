// Run `npm ci` in the checkout, then `npm install && npm start` here, and open /docs. The token is "demo".
import { Module } from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { PropguardModule, PropguardPipe } from 'propguard/nestjs';
import { FirstTasksJob } from './first-tasks.job';
import { parseSettings } from './settings';
import { TasksController } from './tasks.controller';
import { TasksService } from './tasks.service';

@Module({
  imports: [
    ConfigModule.forRoot({ validate: (env) => ({ ...env, ...parseSettings(env) }) }),
    PropguardModule.forRoot({ stripResults: true, unchecked: 'throw' }),
  ],
  controllers: [TasksController],
  providers: [TasksService, FirstTasksJob],
})
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  app.useGlobalPipes(new PropguardPipe({ strip: true }));
  const about = new DocumentBuilder().setTitle('Tasks').addBearerAuth().build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, about));
  await app.listen(app.get(ConfigService).getOrThrow('PORT'), '127.0.0.1');
  console.log(`Swagger UI is at ${await app.getUrl()}/docs`);
}

void main();
