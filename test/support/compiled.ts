import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const cache = join(root, 'node_modules/.cache/congruum');
const HOUR_MS = 3_600_000;

function fingerprint(): string {
  const hash = createHash('sha1');
  for (const file of readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' }))
    hash.update(`${file} ${statSync(join(root, 'src', file)).mtimeMs}`);
  return hash.digest('hex');
}

function compile(folder: string): void {
  mkdirSync(cache, { recursive: true });
  for (const old of readdirSync(cache).map((name) => join(cache, name))) {
    const age = Date.now() - (statSync(old, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (age > 6 * HOUR_MS) rmSync(old, { recursive: true, force: true });
  }
  const draft = mkdtempSync(join(cache, 'draft-'));
  const flags = ['--noCheck', '--declaration', 'false', '--outDir', join(draft, 'dist')];
  execFileSync(join(root, 'node_modules/.bin/tsc'), flags, { cwd: root });
  for (const path of ['package.json', 'wasm', 'migrations', 'dist/web'])
    symlinkSync(join(root, path), join(draft, path));
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another test file may have got there first.
    rmSync(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
}

/**
 * The path of a module of `src`, compiled as it is now. `dist` may be stale, and under tsx every
 * process and thread takes a second longer to start.
 */
export function compiled(module: string): string {
  const folder = join(cache, fingerprint());
  if (!existsSync(folder)) compile(folder);
  return join(folder, 'dist', module);
}
