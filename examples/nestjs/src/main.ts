// Run `npm ci` in the checkout, then `npm install && npm start` here, and open /docs. The token is "demo".
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { PropguardModule } from 'propguard/nestjs';
import { TasksController } from './tasks.controller';
import { TasksService } from './tasks.service';

@Module({ imports: [PropguardModule], controllers: [TasksController], providers: [TasksService] })
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  const about = new DocumentBuilder().setTitle('Tasks').addBearerAuth().build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, about));
  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
  console.log(`Swagger UI is at ${await app.getUrl()}/docs`);
}

void main();
