import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import dns, { type Answer } from 'dns-packet';
import { selfSigned } from './certificate';
import { tempFolder } from './folders';

const source = (
  tag: string,
  height: number,
) => `<s:${tag}><s:MaxWidth>2550</s:MaxWidth><s:MaxHeight>${height}</s:MaxHeight>
  <s:ColorMode>Grayscale8</s:ColorMode><s:ColorMode>RGB24</s:ColorMode><p:DocumentFormat>image/jpeg</p:DocumentFormat>
  ${[150, 300].map((dpi) => `<s:XResolution>${dpi}</s:XResolution><s:YResolution>${dpi}</s:YResolution>`).join('')}</s:${tag}>`;

/** What the device says of itself and its job. A `job` of null is not listed. */
interface Report {
  state: string;
  feeder: string;
  job: string | null;
  reason: string;
  scanned: number;
  waiting: number;
}

/**
 * What a request for the next page gets: a picture, an HTTP status while the job goes on, or anything. A feeder's state
 * aborts the job, unless it is `Empty` or `Loaded`. A report ends the job with what it says in place of the truth.
 */
export type Turn =
  Uint8Array | number | `ScannerAdf${string}` | Partial<Report> | ((response: ServerResponse) => unknown);

export interface Habits {
  name?: string;
  /** The path of its eSCL. */
  root?: string;
  isSecure?: boolean;
  /** Answers in the device's place, and then returns true. */
  intercept?: (asked: string, response: ServerResponse) => unknown;
  /** It refuses every job, and says this. */
  refusesAs?: Partial<Report>;
}

const jobInfo = (id: number, { job, reason, scanned, waiting }: Omit<Report, 'state' | 'feeder'>) =>
  `<JobInfo><JobUri>/eSCL/ScanJobs/${id}</JobUri><ImagesCompleted>${scanned}</ImagesCompleted>
  <ImagesToTransfer>${waiting}</ImagesToTransfer><JobState>${job}</JobState>
  <JobStateReasons>${reason && `<JobStateReason>${reason}</JobStateReason>`}</JobStateReasons></JobInfo>`;

/** An earlier job that went well is listed first, as real devices do. */
const statusXml = (report: Report) =>
  `<ScannerStatus><State>${report.state}</State><AdfState>${report.feeder}</AdfState><Jobs>
  ${jobInfo(11, { job: 'Completed', reason: '', scanned: 1, waiting: 0 })}${report.job ? jobInfo(1, report) : ''}
  </Jobs></ScannerStatus>`;

const capabilitiesXml = (name: string) =>
  `<s:ScannerCapabilities xmlns:s="s" xmlns:p="p"><p:MakeAndModel>${name}</p:MakeAndModel>
  ${source('PlatenInputCaps', 3508) + source('AdfSimplexInputCaps', 4200) + source('AdfDuplexInputCaps', 4200)}
  <s:CompressionFactorSupport><s:Min>0</s:Min><s:Max>9</s:Max></s:CompressionFactorSupport></s:ScannerCapabilities>`;

const IDLE: Report = { state: 'Idle', feeder: 'ScannerAdfEmpty', job: null, reason: '', scanned: 0, waiting: 0 };

/** An eSCL scanner on loopback. It names a wrong address for its jobs, as real ones do. */
export async function fakeScanner(turns: Turn[], habits: Habits = {}) {
  const { name = 'Paperjet 9', root = '/eSCL', isSecure, intercept, refusesAs } = habits;
  const [requests, settings]: string[][] = [[], []];
  let report = { ...IDLE, ...refusesAs };

  function nextDocument(response: ServerResponse) {
    if (report.job !== 'Processing') return response.writeHead(404).end();
    const turn = turns.shift() ?? 'ScannerAdfEmpty';
    if (typeof turn === 'function') return turn(response);
    if (typeof turn === 'number') return response.writeHead(turn).end();
    if (turn instanceof Uint8Array) {
      report.scanned++;
      return response.end(turn);
    }
    const ending =
      typeof turn === 'string' ? { feeder: turn, job: /Empty|Loaded/.test(turn) ? 'Completed' : 'Aborted' } : turn;
    report = { ...IDLE, job: 'Completed', scanned: report.scanned, ...ending };
    return response.writeHead(404).end();
  }

  const answer: RequestListener = async (request, response) => {
    const asked = `${request.method} ${request.url}`;
    requests.push(asked);
    if (asked === `POST ${root}/ScanJobs`) {
      settings.push(await text(request));
      if (!refusesAs) report = { ...IDLE, state: 'Processing', job: 'Processing' };
    }
    if (intercept?.(asked, response)) return;
    if (asked === `GET ${root}/ScannerCapabilities`) return response.end(capabilitiesXml(name));
    if (asked === `GET ${root}/ScannerStatus`) return response.end(statusXml(report));
    if (asked === `GET ${root}/ScanJobs/1/NextDocument`) return nextDocument(response);
    if (asked !== `POST ${root}/ScanJobs`) return response.writeHead(request.method === 'DELETE' ? 200 : 404).end();
    if (refusesAs) return response.writeHead(409).end();
    return response.writeHead(201, { Location: `http://localhost:${port}${root}/ScanJobs/1/` }).end();
  };
  const server = isSecure ? createSecureServer(selfSigned(), answer) : createServer(answer);
  let connections = 0;
  server.on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `${isSecure ? 'https' : 'http'}://127.0.0.1:${port}${root || '/'}`,
    port,
    requests,
    settings,
    connections: () => connections,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}

/** An environment in which a search asks only a responder on loopback, and SANE has only these backends. */
export async function fakeNetwork(ports: number[], backends = '', path = 'eSCL') {
  const answers = ports.flatMap((port): Answer[] => {
    const name = `Scanner ${port}._uscan._tcp.local`;
    return [
      { type: 'PTR', name: '_uscan._tcp.local', data: name },
      { type: 'SRV', name, data: { port, target: 'elsewhere.test' } },
      { type: 'TXT', name, data: [`rs=${path}`] },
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
