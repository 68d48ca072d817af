import { spawnSync } from 'node:child_process';

export interface BenchOptions {
  readonly seed: number;
  /** Multiplies the size of every sample: 0.1 for a quick look. */
  readonly scale: number;
  /** The folder that holds `heegner.gp` and `four-descent.gp`, if it was given. */
  readonly referenceDir: string | undefined;
}

export interface BenchRow {
  readonly title: string;
  /** A long row runs only when it is named with `--only`. */
  readonly long?: boolean;
  run(options: BenchOptions): Promise<void> | void;
}

/** Uniform numbers in [0, 1) from a 64-bit linear congruential generator, with Knuth's constants. */
export function seededRandom(seed: number): () => number {
  let state = BigInt(seed);
  const next = (): number => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 11n) / 2 ** 53;
  };
  next();
  return next;
}

/** Distinct integers of [from, to) that pass the test, drawn uniformly. */
export function sample(
  { seed, scale }: BenchOptions,
  count: number,
  [from, to]: readonly [number, number],
  accept: (n: bigint) => boolean,
): bigint[] {
  const random = seededRandom(seed);
  const drawn = new Set<bigint>();
  while (drawn.size < Math.ceil(count * scale)) {
    const n = BigInt(from + Math.floor(random() * (to - from)));
    if (accept(n)) drawn.add(n);
  }
  return [...drawn];
}

export function timed<Result>(work: () => Result): { result: Result; seconds: number } {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** Whether a peer is on the PATH. Says so when it is not. */
export function hasPeer(program: string): boolean {
  const found = spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;
  if (!found) report(`${program} is not installed: Congruum is timed alone`);
  return found;
}

export const GP_FLAGS: readonly string[] = [
  '-q',
  '-f',
  '-D',
  'nbthreads=1',
  '-D',
  'parisizemax=4G',
  '-s',
  '256M',
];

/** Runs a script in PARI/GP on one thread, and returns the lines that it printed. */
export function gp(script: string): string[] {
  const run = spawnSync('gp', GP_FLAGS, { input: script, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (run.status !== 0) throw new Error(`gp failed: ${run.stderr}`);
  return run.stdout.split('\n').filter((line) => line !== '');
}

export function report(line: string): void {
  console.log(`  ${line}`);
}

/** Prints Congruum's time, and beside it the peer's and the ratio. */
export function compare(label: string, seconds: number, peer?: { name: string; seconds: number }): void {
  const ours = `${label}: Congruum ${seconds.toPrecision(3)} s`;
  if (!peer) report(ours);
  else
    report(
      `${ours}, ${peer.name} ${peer.seconds.toPrecision(3)} s, ratio ${(peer.seconds / seconds).toFixed(2)}`,
    );
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)]!;
}
