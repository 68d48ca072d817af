import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

/** This file is three folders deep in both src and dist, so one path serves both. */
const BUILT_PAGE = fileURLToPath(new URL('../../../dist/web', import.meta.url));

/** The web page at `/`, and its script, styles and icon under `/assets`. */
export async function pageRoutes(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, { root: BUILT_PAGE, prefix: '/assets/', index: false });
  app.get('/', { schema: { hide: true } }, (_request, reply) => reply.sendFile('index.html'));
}
