import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isLocalNetworkDenial, scannerError } from '../scanner';

/** Bytes, and milliseconds of silence and in all. A lamp warms up, and a fine scan is slow. */
export const BOUNDS = {
  xml: { bytes: 2e6, silence: 10_000, total: 20_000 },
  job: { bytes: 2e6, silence: 60_000, total: 60_000 },
  page: { bytes: 400e6, silence: 120_000, total: 900_000 },
};

export const CREATED = 201;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface DeviceReply {
  status: number;
  location?: string;
  body: Buffer;
}

export interface Question {
  method?: 'GET' | 'POST' | 'DELETE';
  xml?: string;
  /** In place of the device's own name in the `Host` header. */
  host?: string;
  bounds?: typeof BOUNDS.xml;
  signal?: AbortSignal;
}

export function isRedirect({ status }: DeviceReply): boolean {
  return REDIRECTS.includes(status);
}

/** The way to one device. Neither a path nor a redirect can lead to another host. */
export class Connection {
  #origin: URL;

  constructor(origin: URL) {
    this.#origin = origin;
  }

  /** Follows a redirect to HTTPS on the same host, and stays there. Any other redirect is given as the reply. */
  async ask(path: string, question: Question = {}): Promise<DeviceReply> {
    const reply = await send(this.#origin, path, question);
    const { location = '' } = reply;
    const target = isRedirect(reply) && URL.canParse(location) ? new URL(location) : undefined;
    if (target?.protocol !== 'https:' || target.hostname !== this.#origin.hostname) return reply;
    const secure = new URL(target.origin);
    // Some devices name their home page in every redirect, so the path stays ours.
    const secureReply = await send(secure, path, question);
    this.#origin = secure;
    return secureReply;
  }
}

async function send(base: URL, path: string, question: Question): Promise<DeviceReply> {
  const { method = 'GET', xml, bounds = BOUNDS.xml, signal } = question;
  const isSecure = base.protocol === 'https:';
  // Epson's devices want the port named even where it is the usual one.
  const host = question.host ?? `${base.hostname}:${base.port || (isSecure ? 443 : 80)}`;
  const headers = { Host: host, ...(xml && { 'Content-Type': 'text/xml', 'Content-Length': Buffer.byteLength(xml) }) };
  // Scanners sign their own certificates. With no agent, this leniency reaches no other connection.
  const options = { method, path, headers, signal, agent: false, rejectUnauthorized: false, timeout: bounds.silence };
  const request = (isSecure ? https : http).request(base, options).end(xml);
  const giveUp = (): void => void request.destroy(new Error('too slow'));
  const deadline = setTimeout(giveUp, bounds.total);
  request.on('timeout', giveUp).on('error', () => undefined);

  let length = 0;
  try {
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    const head = { status: response.statusCode ?? 0, location: response.headers.location };
    // The headers say all about a new job, and a Kyocera may drop the connection after them.
    if (head.status === CREATED) return { ...head, body: Buffer.alloc(0) };
    const chunks: Buffer[] = [];
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > bounds.bytes) throw new RangeError();
      chunks.push(chunk);
    }
    return { ...head, body: Buffer.concat(chunks) };
  } catch (error) {
    signal?.throwIfAborted();
    if (isLocalNetworkDenial(error)) throw scannerError(base.host, 'not-allowed');
    throw scannerError(base.host, length > bounds.bytes ? 'too-large' : 'unreachable');
  } finally {
    clearTimeout(deadline);
    request.destroy();
  }
}
