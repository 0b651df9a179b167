import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import dns, { type Answer } from 'dns-packet';
import { tempFolder } from './folders';

const source = (
  tag: string,
  height: number,
) => `<s:${tag}><s:MaxWidth>2550</s:MaxWidth><s:MaxHeight>${height}</s:MaxHeight>
  <s:ColorMode>Grayscale8</s:ColorMode><s:ColorMode>RGB24</s:ColorMode><p:DocumentFormat>image/jpeg</p:DocumentFormat>
  ${[150, 300].map((dpi) => `<s:XResolution>${dpi}</s:XResolution><s:YResolution>${dpi}</s:YResolution>`).join('')}</s:${tag}>`;

/** What a request for the next page gets: a picture, a status, a feeder's state that ends the run, or anything. */
export type Turn = Uint8Array | number | `ScannerAdf${string}` | ((response: ServerResponse) => unknown);

/** An eSCL scanner on loopback. It names another host for its jobs, as real ones do. */
export async function fakeScanner(turns: Turn[], name = 'Paperjet 9') {
  const [requests, settings]: string[][] = [[], []];
  let feeder = 'ScannerAdfEmpty';
  const server = createServer(async (request, response) => {
    const asked = `${request.method} ${request.url}`;
    const reply = (status: number, body: Uint8Array | string = '', headers = {}) =>
      response.writeHead(status, headers).end(body);
    requests.push(asked);
    if (asked === 'GET /eSCL/ScannerCapabilities') {
      const sources =
        source('PlatenInputCaps', 3508) + source('AdfSimplexInputCaps', 4200) + source('AdfDuplexInputCaps', 4200);
      return reply(
        200,
        `<s:ScannerCapabilities xmlns:s="s" xmlns:p="p"><p:MakeAndModel>${name}</p:MakeAndModel>${sources}</s:ScannerCapabilities>`,
      );
    }
    if (asked === 'GET /eSCL/ScannerStatus')
      return reply(200, `<Status><State>Idle</State><AdfState>${feeder}</AdfState></Status>`);
    if (asked === 'POST /eSCL/ScanJobs') {
      settings.push(await text(request));
      return reply(201, '', { Location: 'http://127.0.0.1:9/eSCL/ScanJobs/1/' });
    }
    if (asked !== 'GET /eSCL/ScanJobs/1/NextDocument') return reply(request.method === 'DELETE' ? 200 : 404);
    const turn = turns.shift() ?? 'ScannerAdfEmpty';
    if (typeof turn === 'function') return turn(response);
    if (typeof turn === 'string') feeder = turn;
    return turn instanceof Uint8Array ? reply(200, turn) : reply(typeof turn === 'number' ? turn : 404);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}/eSCL`,
    port,
    requests,
    settings,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}

/** An environment in which a search asks only a responder on loopback, and SANE has only these backends. */
export async function fakeNetwork(ports: number[], backends = '') {
  const answers = ports.flatMap((port): Answer[] => {
    const name = `Scanner ${port}._uscan._tcp.local`;
    return [
      { type: 'PTR', name: '_uscan._tcp.local', data: name },
      { type: 'SRV', name, data: { port, target: 'elsewhere.test' } },
      { type: 'TXT', name, data: ['rs=eSCL'] },
    ];
  });
  const socket = createSocket('udp4').on('message', (packet, { port, address }) => {
    const asked = dns.decode(packet).questions!.map(({ type }) => type as string);
    socket.send('no DNS at all', port, address);
    socket.send(
      dns.encode({ type: 'response', answers: answers.filter(({ type }) => asked.includes(type)) }),
      port,
      address,
    );
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const folder = tempFolder();
  writeFileSync(join(folder, 'dll.conf'), backends);
  const env = { ...process.env, FLATLEAF_MDNS: `127.0.0.1:${socket.address().port}`, SANE_CONFIG_DIR: folder };
  return { env: env as Record<string, string>, [Symbol.dispose]: () => void socket.close() };
}
