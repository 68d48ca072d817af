import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadConfig, SETTINGS } from '../src/config.ts';

test('the defaults are those of the contract', () => {
  expect(loadConfig({})).toMatchObject({
    port: 3000,
    host: '127.0.0.1',
    db: 'data/congruum.db',
    token: undefined,
  });
});

test('a flag beats a variable, and an empty variable is unset', () => {
  const env = {
    PORT: '1',
    CONGRUUM_THREADS: '3',
    CONGRUUM_TOKEN: '',
    CONGRUUM_CORS_ORIGINS: 'http://a, http://b',
  };
  expect(loadConfig(env, { port: '2' })).toMatchObject({
    port: 2,
    threads: 3,
    token: undefined,
    corsOrigins: ['http://a', 'http://b'],
  });
});

test('a default gives way to a lower maximum', () => {
  const config = loadConfig({ CONGRUUM_MAX_WAIT: '2', CONGRUUM_MAX_TIME_LIMIT: '10' });
  expect(config).toMatchObject({ defaultWait: 2, defaultTimeLimit: 10 });
});

test.each([
  [{ PORT: '70000' }, {}, 'PORT must be a whole number from 0 to 65535, not "70000".'],
  [{}, { threads: '0' }, '--threads must be a whole number from 1 to 1024, not "0".'],
  [
    { CONGRUUM_REDIS_URL: 'user:secret@host' },
    {},
    /^CONGRUUM_REDIS_URL must be a redis:\/\/ or rediss:\/\/ URL\.$/,
  ],
  [{ CONGRUUM_TOKEN: 'a secret' }, {}, /^CONGRUUM_TOKEN must be ASCII without spaces\.$/],
])('%j %j is refused by name, and no secret is repeated', (env, flags, message) => {
  expect(() => loadConfig(env, flags)).toThrow(message);
});

test('every setting is in the docs, and its flag is its key', () => {
  const docs = readFileSync(new URL('../docs/operations.md', import.meta.url), 'utf8');
  for (const [key, { env, flag }] of Object.entries(SETTINGS)) {
    expect(docs).toContain(`\`${env}\``);
    expect(flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase())).toBe(key);
  }
});
