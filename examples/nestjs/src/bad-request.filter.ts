import { ArgumentsHost, BadRequestException, Catch, HttpServer, Type } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { GuardError } from 'propguard';

/**
 * Answers 400 when a controller refuses its arguments, since those come from the request. A broken postcondition, or
 * a bad call from one service to another, is the server's fault and stays a 500.
 */
@Catch(GuardError)
export class BadRequestFilter extends BaseExceptionFilter {
  constructor(
    server: HttpServer,
    private readonly controllers: readonly Type[],
  ) {
    super(server);
  }

  override catch(error: GuardError, host: ArgumentsHost): void {
    const { phase, method, message, issues } = error;
    const isAboutRequest =
      (phase === 'arguments' || phase === 'requires') &&
      this.controllers.some(({ name }) => method.startsWith(`${name}.`));
    super.catch(isAboutRequest ? new BadRequestException({ message, issues }) : error, host);
  }
}
