import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { scannerError } from '../scanner';

/** Bytes, and milliseconds of silence and in all. A lamp warms up, and a fine scan is slow. */
export const BOUNDS = {
  xml: { bytes: 2e6, silence: 10_000, total: 20_000 },
  job: { bytes: 2e6, silence: 60_000, total: 60_000 },
  page: { bytes: 400e6, silence: 120_000, total: 900_000 },
};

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

/** Asks the device at `base`. A path cannot lead to another host, and no redirection is followed. */
export async function ask(base: URL, path: string, question: Question = {}): Promise<DeviceReply> {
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
    const chunks: Buffer[] = [];
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > bounds.bytes) throw new RangeError();
      chunks.push(chunk);
    }
    return { status: response.statusCode ?? 0, location: response.headers.location, body: Buffer.concat(chunks) };
  } catch {
    signal?.throwIfAborted();
    throw scannerError(base.host, length > bounds.bytes ? 'too-large' : 'unreachable');
  } finally {
    clearTimeout(deadline);
    request.destroy();
  }
}
