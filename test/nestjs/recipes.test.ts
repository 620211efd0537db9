// The set-ups of docs/nestjs.md that depend on what other packages do.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ConfigModule, ConfigService, registerAs } from '@nestjs/config';
import { KafkaParser } from '@nestjs/microservices';
import { PropTypes as P } from 'propguard';
import { PropguardPipe } from 'propguard/nestjs';
import { parseProps } from 'propguard/schema';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from './app.js';

test('settings leave the other keys of .env in process.env, and a blank is absent', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'propguard-'));
  const envFilePath = join(folder, '.env');
  writeFileSync(envFilePath, 'SHOP_PORT=80\nSHOP_REGION=\nSHOP_OTHER=kept\n');
  onTestFinished(() => {
    rmSync(folder, { recursive: true });
    for (const name of ['SHOP_PORT', 'SHOP_REGION', 'SHOP_OTHER']) delete process.env[name];
  });
  const parse = parseProps({ SHOP_PORT: P.integer, SHOP_REGION: P.string }, { from: 'env', blanks: 'absent' });
  const shop = registerAs('shop', () => parse(process.env));
  const load = [() => parse(process.env), shop];
  const { app } = await serve({ imports: [ConfigModule.forRoot({ envFilePath, load, skipProcessEnv: true })] });

  const config = app.get(ConfigService);
  expect([config.get('SHOP_PORT'), config.get('SHOP_REGION'), process.env.SHOP_OTHER]).toEqual([80, undefined, 'kept']);
  expect(app.get(shop.KEY)).toEqual({ SHOP_PORT: 80 });
});

test("a number from Kafka arrives as text, and from: 'text' reads it", () => {
  const value = new KafkaParser().decode(Buffer.from('5'));
  const pipe = new PropguardPipe({ spec: P.integer.isRequired, from: 'text' });
  expect([value, pipe.transform(value, { type: 'body' })]).toEqual(['5', 5]);
});
