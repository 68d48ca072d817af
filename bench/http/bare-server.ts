// A Fastify route that does nothing but send a given body with given headers.
import Fastify from 'fastify';

const { headers, body } = JSON.parse(process.argv[2]!);
const bytes = Buffer.from(body);
const app = Fastify();
app.get('/triangle/:n', (_request, reply) => {
  reply.headers(headers).send(bytes);
});
console.log(`listening on ${await app.listen({ host: '127.0.0.1', port: 0 })}`);
