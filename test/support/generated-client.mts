// A user's program. openapi.test.ts generates api.d.mts beside a copy of it, and compiles the two.
import createClient from 'openapi-fetch';
import type { components, paths } from './api.mjs';

type Triangle = components['schemas']['Triangle'];

export async function fetchTriangle(
  baseUrl: string,
  n: string,
): Promise<{ triangle: Triangle | null; polls: number }> {
  const client = createClient<paths>({ baseUrl });
  const first = await client.GET('/triangle/{n}', { params: { path: { n }, query: { wait: 0 } } });
  if (first.error) throw new Error(first.error.detail);
  if ('verdict' in first.data) return { triangle: first.data.triangle, polls: 0 };

  for (let polls = 1; ; polls++) {
    const { data: job, error } = await client.GET('/jobs/{id}', { params: { path: { id: first.data.id } } });
    if (error) throw new Error(error.detail);
    if (job.result && 'triangle' in job.result) return { triangle: job.result.triangle, polls };
    if (job.finishedAt !== null) throw new Error(job.error?.detail ?? job.status);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

// @ts-expect-error The types are strict enough to refuse a method that does not exist.
export const guess: components['schemas']['Method']['name'] = 'guess';
