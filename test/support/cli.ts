import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { compiled } from './compiled.ts';

let main: string | undefined;

/** `congruum` as a process of its own, untouched by the settings of whoever runs the tests. */
export function startCli(args: string[], { env = {}, cwd = process.cwd() } = {}) {
  main ??= compiled('cli/main.js');
  const inherited = Object.entries(process.env).filter(([name]) => !/^(CONGRUUM_|PORT$|HOST$)/.test(name));
  const child = spawn(process.execPath, [main, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
  });
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      seen[stream] += text;
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...seen }));

  async function printed(pattern: RegExp): Promise<RegExpExecArray> {
    for (let alive = true; ; ) {
      const match = pattern.exec(seen.stdout);
      if (match) return match;
      if (!alive) throw new Error(`congruum ended without printing ${pattern}:\n${seen.stderr}`);
      alive = await Promise.race([once(child.stdout, 'data').then(() => true), ended.then(() => false)]);
    }
  }

  function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal);
    return ended;
  }

  return { child, ended, printed, stop };
}

/** Resolves once the worker takes searches. */
export async function startWorker(redisUrl: string) {
  const worker = startCli(['worker', '--redis-url', redisUrl, '--threads', '1']);
  await worker.printed(/Taking searches/);
  return worker;
}
