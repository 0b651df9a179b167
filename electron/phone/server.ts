import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { PhotoOutcome } from '#shared/devices/phone';
import { FlatleafError } from '#shared/work/errors';
import { Inbox, type Receipts, type Reply, type Store } from './inbox';
import type { PageFile } from './page-files';

/** Milliseconds: for a request's headers, for all of it, and for any silence. */
const TIMEOUTS = { headersTimeout: 5000, requestTimeout: 300_000, connectionsCheckingInterval: 1000 };
const SILENCE = 20_000;
const MOST_CONNECTIONS = 24;
/** Milliseconds that a refused sender gets to read the refusal, before the rest of its upload is cut off. */
const PARTING = 250;

const HEADERS = {
  'Cache-Control': 'no-store',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src blob:; frame-ancestors 'none'",
};

const UNKNOWN: Reply = [
  404,
  'This address has expired. Scan the code that Flatleaf shows now, to send the photos that are waiting.',
];

/** What a phone may do with the pages that it has sent. */
export interface SentPages {
  outcome(pageId: number): PhotoOutcome;
  /** A JPEG of it, cleaned. */
  picture(pageId: number): Promise<Uint8Array>;
  remove(pageId: number): Promise<void>;
}

interface PhoneServerOptions {
  address: string;
  /** The first that is free is used. */
  ports: readonly number[];
  files: ReadonlyMap<string, PageFile>;
  store: Store;
  pages: SentPages;
  /** They outlive the server, so that a photo whose reply was lost is not stored again under the next token. */
  receipts: Receipts;
  /** A phone has opened the page. */
  onVisit: () => void;
}

export interface PhoneServer extends Disposable {
  url: string;
}

/** Serves the phone's page and takes its photos, on one address and behind a token that ends with the server. */
export async function servePhone(options: PhoneServerOptions): Promise<PhoneServer> {
  const { address, ports, files, store, pages, receipts, onVisit } = options;
  const root = Buffer.from(`/${randomBytes(16).toString('base64url')}/`);
  const inbox = new Inbox(store, receipts);

  async function answer(request: IncomingMessage): Promise<Reply | PageFile> {
    // A web page can point a name of its own at this address, but cannot make the browser hide that name.
    if (request.headers.host !== host) return [421, 'This is not the address that Flatleaf shows.'];
    const url = Buffer.from(request.url ?? '');
    if (url.length < root.length || !timingSafeEqual(url.subarray(0, root.length), root)) return UNKNOWN;
    const path = url.subarray(root.length).toString();
    const photoId = /^photos\/([\w-]{8,64})$/.exec(path)?.[1];
    if (request.method === 'PUT' && photoId) return inbox.receive(photoId, request);
    const [, sentId, part] = /^pages\/([\w-]{8,64})(\.jpg)?$/.exec(path) ?? [];
    const pageId = sentId && inbox.pageOf(sentId);
    if (pageId && request.method === 'DELETE') return pages.remove(pageId).then(() => [200, 'Deleted']);
    if (request.method !== 'GET') return UNKNOWN;
    if (pageId && part) return { type: 'image/jpeg', body: Buffer.from(await pages.picture(pageId)) };
    if (pageId) return { type: 'application/json', body: Buffer.from(JSON.stringify(pages.outcome(pageId))) };
    if (path === '') onVisit();
    return files.get(path) ?? UNKNOWN;
  }

  const server = createServer(TIMEOUTS, (request, response) => {
    answer(request).then(
      (reply) => send(reply, request, response),
      () => response.destroy(),
    );
  });
  server.setTimeout(SILENCE).maxConnections = MOST_CONNECTIONS;
  await listen(server, address, ports);
  const host = `${address}:${(server.address() as AddressInfo).port}`;
  return { url: `http://${host}${root.toString()}`, [Symbol.dispose]: () => server.close().closeAllConnections() };
}

async function listen(server: Server, address: string, ports: readonly number[]): Promise<void> {
  let cause = 'refused';
  for (const port of ports) {
    try {
      await once(server.listen(port, address), 'listening');
      return;
    } catch (error) {
      cause = (error as NodeJS.ErrnoException).code ?? cause;
    }
  }
  throw new FlatleafError('usage', `Flatleaf cannot listen on ${address} (${cause}). Choose another network.`);
}

function send(reply: Reply | PageFile, request: IncomingMessage, response: ServerResponse): void {
  const [status, body, type] =
    'body' in reply ? [200, reply.body, reply.type] : [...reply, 'text/plain; charset=utf-8'];
  response.writeHead(status, { ...HEADERS, 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }).end(body);
  if (status >= 400) setTimeout(() => request.complete || request.socket.destroy(), PARTING).unref();
}
