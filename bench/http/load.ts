import { connect } from 'node:net';

const CONNECTIONS = 32;

/**
 * Responses a second from a server on loopback, each connection with one request at a time. It speaks
 * on bare sockets, since Node's own client is slower than the servers that it would measure.
 */
export async function requestsPerSecond(url: string, seconds: number, expectedBody: string): Promise<number> {
  const { port, pathname } = new URL(url);
  const request = `GET ${pathname} HTTP/1.1\r\nHost: localhost\r\n\r\n`;
  const start = performance.now();
  let responses = 0;
  const run = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = connect({ host: '127.0.0.1', port: Number(port), noDelay: true }).setEncoding('latin1');
      let received = '';
      socket.on('error', reject).on('close', () => resolve());
      socket.on('data', (chunk) => {
        received += chunk;
        if (received.length > 12 && !received.startsWith('HTTP/1.1 200')) socket.destroy(new Error(received));
        if (!received.endsWith(expectedBody)) return;
        received = '';
        responses++;
        if (performance.now() - start < seconds * 1000) socket.write(request);
        else socket.end();
      });
      socket.setTimeout(10_000, () => socket.destroy(new Error(`Not the expected answer: ${received}`)));
      socket.write(request);
    });
  await Promise.all(Array.from({ length: CONNECTIONS }, run));
  return responses / ((performance.now() - start) / 1000);
}
