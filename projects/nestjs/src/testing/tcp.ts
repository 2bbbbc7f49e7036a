import { Transport } from '@nestjs/microservices';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

/** The options of a TCP service and of its client, on a free port of loopback. Nest 10 would take port 0 for 3000. */
export async function tcpOnLoopback() {
  const host = '127.0.0.1';
  const server = createServer().listen(0, host);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return { transport: Transport.TCP, options: { host, port } } as const;
}
