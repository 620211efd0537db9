// Results of every make, and an application that sends them.
import { Controller, Get, UseInterceptors } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { Exclude, Expose, Transform } from 'class-transformer';
import mongoose from 'mongoose';
import { guard } from 'propguard';
import { PropguardModule } from 'propguard/nestjs';

export class Entity {
  #secret = 'private';
  @Exclude() a?: unknown;
  @Expose({ groups: ['admin'] }) b?: unknown;
  @Transform(({ obj, value }) => (obj.hidden === undefined ? value : 'masked')) c?: unknown;

  constructor(fields) {
    Object.assign(this, fields);
  }

  @Expose() get d() {
    return { a: this.#secret, hidden: this.#secret };
  }

  @Expose({ name: 'renamed' }) get e() {
    return this.#secret;
  }
}

export class Masking {
  #mask = 'masked';

  constructor(fields) {
    Object.assign(this, fields);
  }

  toJSON() {
    const { a: _, ...others } = this;
    return { ...others, ...('hidden' in this && { b: this.#mask }), added: 'by toJSON' };
  }
}

/** It has only getters, so nothing of it is listed. */
export function behindGetters(fields) {
  class Hiding {}
  for (const key of Object.keys(fields)) Object.defineProperty(Hiding.prototype, key, { get: () => fields[key] });
  return new Hiding();
}

const { Mixed } = mongoose.Schema.Types;
const toJSON = { transform: (_document, { b: _, ...others }) => others };
export const Stored = mongoose.model(
  'Stored',
  new mongoose.Schema({ a: Mixed, b: Mixed, c: Mixed, hidden: Mixed }, { _id: false, minimize: false, toJSON }),
);

/** An application with a route for each spec. `ask` has that route return a value, and gives the response. */
export async function serveResults(
  specs,
  { stripResults = true, mode = 'throw', global = [], onClass = [], onMethod = [], replacer } = {},
) {
  let result: unknown;
  class Results {}
  for (const [index, returns] of specs.entries()) {
    const key = `route${index}`;
    const { prototype } = Results;
    Object.defineProperty(prototype, key, { value: () => result, configurable: true, writable: true });
    const decorators = [Get(String(index)), UseInterceptors(...onMethod), guard([], { returns, mode })];
    const descriptor = Reflect.decorate(decorators, prototype, key, Object.getOwnPropertyDescriptor(prototype, key));
    Object.defineProperty(prototype, key, descriptor);
  }
  Reflect.decorate([Controller(), UseInterceptors(...onClass)], Results);
  const imports = [PropguardModule.forRoot({ stripResults })];
  const module = await Test.createTestingModule({ imports, controllers: [Results] }).compile();
  const app = module.createNestApplication({ logger: false, forceCloseConnections: true });
  app.set('json replacer', replacer);
  await app.useGlobalInterceptors(...global).listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return {
    close: () => app.close(),
    async ask(index, value) {
      result = value;
      const response = await fetch(`${url}/${index}`);
      return response.ok ? JSON.parse((await response.text()) || 'null') : response.status;
    },
  };
}
