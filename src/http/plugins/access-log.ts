import type { Metrics } from '../metrics.ts';
import type { App } from '../types.ts';

declare module 'fastify' {
  interface FastifyRequest {
    isCacheHit: boolean;
  }
}

const LONGEST_PATH = 200;

/**
 * One line for each response. Headers and queries stay out of it, as either may hold a token. A line costs
 * as much as a cached answer, so those are logged only at level `debug`.
 */
export function registerAccessLog(app: App, metrics: Metrics): void {
  const logsHits = app.log.level === 'debug';
  app.decorateRequest('isCacheHit', false);
  app.addHook('onResponse', (request, reply, done) => {
    if (!request.isCacheHit) metrics.countResponse(request.routeOptions.url ?? 'none', reply.statusCode);
    if (!request.isCacheHit || logsHits) {
      const path = request.url.split('?', 1)[0]?.slice(0, LONGEST_PATH);
      const ms = Math.round(reply.elapsedTime * 10) / 10;
      request.log.info(
        { ip: request.ip, method: request.method, path, status: reply.statusCode, ms },
        'request',
      );
    }
    done();
  });
}
