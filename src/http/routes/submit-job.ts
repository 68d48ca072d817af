import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { ServiceError } from '../../service/problem.ts';
import type { JobOrder } from '../../service/queue/desk.ts';
import { bodyBytes, mediaTypeOf, sendAccepted } from '../exchange.ts';
import { WITH_TOKEN } from '../plugins/openapi.ts';
import { asText, JobBody, SearchQuery } from '../schemas/requests.ts';
import { ACCEPTED, problems } from '../schemas/responses.ts';
import type { App, Parts } from '../types.ts';

/** Windows gives a CSV file the last of these types. */
const LIST_TYPES = ['text/plain', 'text/csv', 'text/tab-separated-values', 'application/vnd.ms-excel'];

function* texts(numbers: readonly (string | number)[]): Generator<string> {
  for (const number of numbers) yield asText(number);
}

function orderOf({ n, numbers, from, to, ...choices }: z.infer<typeof JobBody>): JobOrder {
  if ([n, numbers, from ?? to].filter((given) => given !== undefined).length === 1) {
    if (n !== undefined) return { ...choices, n: asText(n) };
    if (numbers !== undefined) return { ...choices, numbers: texts(numbers) };
    if (from !== undefined && to !== undefined) return { ...choices, from: asText(from), to: asText(to) };
  }
  throw new ServiceError('invalid-request', 'Send exactly one of "n", "numbers", or "from" with "to".');
}

function readOrder(request: FastifyRequest, maxBodyBytes: number): JobOrder {
  const { type, charset } = mediaTypeOf(request);
  if (!LIST_TYPES.includes(type)) return orderOf(JobBody.parse(request.body));
  return { file: { bytes: bodyBytes(request.raw, maxBodyBytes), charset, plain: type === 'text/plain' } };
}

/** Changes how bodies are parsed, so it needs a scope of its own. */
export function submitJobRoutes(scope: App, { service, token }: Parts): void {
  scope.addContentTypeParser(LIST_TYPES, (_request, _payload, done) => done(null));
  scope.post(
    '/jobs',
    {
      onRequest: token.required,
      config: {
        bodies: { 'application/json': JobBody, 'text/csv': 'n\n5\n6\n157\n', 'text/plain': '5\n6\n157\n' },
      },
      schema: {
        tags: ['Jobs'],
        security: WITH_TOKEN,
        operationId: 'createJob',
        summary: 'Start a search or a batch',
        description:
          'Takes `n`, `numbers`, or `from` and `to` as JSON; or a list of numbers as CSV or plain text, with its options in the query. The job is on disk before the answer is sent. A row that is no number is reported in the results, and stops nothing.',
        querystring: SearchQuery,
        response: { 202: ACCEPTED, ...problems(400, 401, 413, 415, 422) },
      },
    },
    async (request, reply) => {
      const order = { ...request.query, ...readOrder(request, service.config.maxBodyBytes) };
      return sendAccepted(reply, await service.jobs.submit(order, service.waits));
    },
  );
}
