import { hash } from 'node:crypto';
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify';
import { LRUCache } from 'lru-cache';

interface Serialised {
  readonly body: Buffer;
  readonly etag: string;
}

const JSON_TYPE = 'application/json; charset=utf-8';
const FOR_A_YEAR = 'public, max-age=31536000';
/** What an entry costs beyond its URL and body. */
const ENTRY_BYTES = 300;

function serialise(answer: unknown): Serialised {
  const text = JSON.stringify(answer);
  // A buffer from Node's shared pool would keep its neighbours' 8 KiB alive.
  const body = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  body.write(text);
  return { body, etag: `"${hash('sha1', body, 'base64url')}"` };
}

function send(request: FastifyRequest, reply: FastifyReply, { body, etag }: Serialised): FastifyReply {
  reply.header('etag', etag).header('cache-control', FOR_A_YEAR);
  const held = request.headers['if-none-match'];
  if (held !== undefined && (held === '*' || held.includes(etag))) return reply.code(304).send();
  return reply.header('content-type', JSON_TYPE).send(body);
}

/** Final answers by URL, ready to send. They never change, so nothing is ever invalidated. */
export class AnswerCache {
  hits = 0;
  readonly #entries: LRUCache<string, Serialised>;

  constructor(bytes: number) {
    this.#entries = new LRUCache({
      maxSize: Math.max(1, bytes),
      maxEntrySize: Math.ceil(Math.max(1, bytes / 8)),
      sizeCalculation: ({ body }, url) => body.length + url.length + ENTRY_BYTES,
    });
  }

  /** A hook for `preParsing`, after the guards: a URL that was answered once needs no validation again. */
  readonly serve = (
    request: FastifyRequest,
    reply: FastifyReply,
    _payload: unknown,
    done: HookHandlerDoneFunction,
  ): void => {
    const entry = this.#entries.get(request.url);
    if (entry) {
      this.hits++;
      request.isCacheHit = true;
      send(request, reply, entry);
    } else {
      done();
    }
  };

  /** Sends a final answer with its validators. With `keep`, anyone who asks this URL again gets it too. */
  sendFinal(request: FastifyRequest, reply: FastifyReply, answer: unknown, keep: boolean): FastifyReply {
    const entry = serialise(answer);
    if (keep) this.#entries.set(request.url, entry);
    return send(request, reply, entry);
  }
}
