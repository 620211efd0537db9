type Permissions = { querySync?(permission: object): { state: string } };

/** Whether the variable can be read without a question. Deno would stop at a prompt. */
export function mayRead(variable: string): boolean {
  const permissions = (globalThis as { Deno?: { permissions?: Permissions } }).Deno?.permissions;
  return !permissions?.querySync || permissions.querySync({ name: 'env', variable }).state === 'granted';
}

export function isProduction(): boolean {
  try {
    // Bundlers replace this very expression; a `typeof process` test would be false in their output.
    return mayRead('NODE_ENV') && process.env.NODE_ENV === 'production';
  } catch {
    return false;
  }
}
