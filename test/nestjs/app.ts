// Starts NestJS applications in this process, on loopback.
import { type INestApplication, Module, type ModuleMetadata, type NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { onTestFinished } from 'vitest';

interface SetUp extends ModuleMetadata {
  readonly pipes?: readonly unknown[];
  readonly options?: NestApplicationOptions;
  readonly prepare?: (app: INestApplication) => unknown;
}

export const badRequest = (...message) => [400, { statusCode: 400, error: 'Bad Request', message }];
export const SERVER_FAULT = [500, { statusCode: 500, message: 'Internal server error' }];

/** The status of an answer, and the fields that its messages name. */
export const named = ([status, { message }]) => [status, message?.map?.((line) => line.replace(/:.*/s, ''))];

/** A GET without a body, and otherwise a POST. A form is sent as such, and anything else as JSON. */
export async function request(url, body?, init?) {
  const isForm = body instanceof URLSearchParams || body instanceof FormData;
  const response = await fetch(url, {
    method: body === undefined ? 'GET' : 'POST',
    body: isForm ? body : JSON.stringify(body),
    ...init,
    headers: { ...(body !== undefined && !isForm && { 'content-type': 'application/json' }), ...init?.headers },
  });
  const text = await response.text();
  return [response.status, text ? JSON.parse(text) : undefined];
}

/** Serves until the end of the test. */
export async function serve({ pipes = [], options, prepare, ...metadata }: SetUp) {
  const warnings: string[] = [];
  const logger = { log() {}, error() {}, warn: (text) => void warnings.push(text) };
  @Module(metadata)
  class App {}
  const app = await NestFactory.create(App, { logger, abortOnError: false, forceCloseConnections: true, ...options });
  onTestFinished(() => app.close());
  app.useGlobalPipes(...(pipes as never[]));
  await prepare?.(app);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return { app, warnings, ask: (path, body?, init?) => request(`${url}/${path}`, body, init) };
}
