// Writes openapi/openapi.json from the routes' schemas. A test fails when the two have drifted apart.
import { mkdirSync, writeFileSync } from 'node:fs';
import { loadConfig } from '../src/config.ts';
import { buildApp } from '../src/http/app.ts';

const { app } = await buildApp({ ...loadConfig({}), db: ':memory:', threads: 1, logLevel: 'silent' });
await app.ready();
const folder = new URL('../openapi/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('openapi.json', folder), `${JSON.stringify(app.swagger(), null, 2)}\n`);
await app.close();
