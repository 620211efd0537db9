import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { PropguardModule } from 'propguard/nestjs';
import { onTestFinished } from 'vitest';

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** An application with these controllers, which is closed after the test. */
export async function createApp(controllers, options = {}) {
  @Module({ imports: [PropguardModule], controllers })
  class App {}
  const app = await NestFactory.create(App, {
    logger: false,
    abortOnError: false,
    forceCloseConnections: true,
    ...options,
  });
  onTestFinished(() => app.close());
  return app;
}

export function documentOf(app, options?, builder = new DocumentBuilder()) {
  return JSON.parse(JSON.stringify(SwaggerModule.createDocument(app, builder.build(), options)));
}
