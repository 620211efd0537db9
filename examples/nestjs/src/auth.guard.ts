import { CanActivate, ExecutionContext, Injectable } from '@nestjs/common';

/** Stands where real authentication would: it wants the header `Authorization: Bearer demo`. */
@Injectable()
export class AuthGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    return context.switchToHttp().getRequest().headers.authorization === 'Bearer demo';
  }
}
