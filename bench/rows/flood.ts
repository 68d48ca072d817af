import assert from 'node:assert/strict';
import { type BenchRow, quantile, report } from '../harness.ts';
import { hardNumbers, peakMemory, type ServerProcess, startServerProcess } from '../server.ts';

const CLIENTS = 200;
const WAVES = 12;

async function statusOf(url: string): Promise<number> {
  const response = await fetch(url);
  await response.arrayBuffer();
  return response.status;
}

async function oneNumber(server: ServerProcess, n: string): Promise<void> {
  const ask = (): Promise<{ id: string }> => server.json(`/triangle/${n}?wait=1`);
  const ids = new Set((await Promise.all(Array.from({ length: CLIENTS }, ask))).map(({ id }) => id));
  const searches = await server.metric('congruum_searches_total');
  assert.deepEqual([ids.size, searches], [1, 1]);
  report(`${CLIENTS} simultaneous requests for one hard n: ${ids.size} job, ${searches} search`);
}

async function wave(server: ServerProcess, numbers: string[]): Promise<string> {
  const counts = new Map<number, number>();
  const latencies: number[] = [];
  const client = async (): Promise<void> => {
    for (let n = numbers.pop(); n !== undefined; n = numbers.pop()) {
      const status = await statusOf(`${server.url}/triangle/${n}?wait=0.2`);
      assert.ok([202, 429, 503].includes(status), `${n} gave ${status}`);
      counts.set(status, (counts.get(status) ?? 0) + 1);
    }
  };
  const monitor = async (): Promise<void> => {
    do {
      const start = performance.now();
      assert.equal(await statusOf(`${server.url}/health`), 200);
      latencies.push(performance.now() - start);
    } while (numbers.length > 0);
  };
  const memory = await peakMemory(
    server,
    Promise.all([monitor(), ...Array.from({ length: CLIENTS }, client)]),
  );
  const statuses = [...counts].map(([status, count]) => `${count} × ${status}`).join(', ');
  return `${statuses}; ${memory} MiB; /health in ${Math.round(quantile(latencies, 0.5))} ms at the median`;
}

export const row: BenchRow = {
  title: 'A flood of hard numbers',
  long: true,
  async run({ scale }) {
    const size = Math.ceil(2500 * scale);
    const numbers = hardNumbers(WAVES * size + 1);
    const server = await startServerProcess();
    try {
      await oneNumber(server, numbers.pop()!);
      for (let i = 1; i <= WAVES; i++) report(`Wave ${i}: ${await wave(server, numbers.splice(0, size))}`);
    } finally {
      await server.stop();
    }
  },
};
