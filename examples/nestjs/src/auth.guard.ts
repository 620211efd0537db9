import { CanActivate, ExecutionContext, Injectable } from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import { Settings } from './settings';

/** Stands where real authentication would: it wants the header `Authorization: Bearer <API_TOKEN>`. */
@Injectable()
export class AuthGuard implements CanActivate {
  constructor(private readonly config: ConfigService<Settings, true>) {}

  canActivate(context: ExecutionContext): boolean {
    return context.switchToHttp().getRequest().headers.authorization === `Bearer ${this.config.get('API_TOKEN')}`;
  }
}
