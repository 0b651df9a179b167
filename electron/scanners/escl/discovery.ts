import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import dns, { type Answer, type Question } from 'dns-packet';
import { isLocalNetworkDenial, scannerError } from '../scanner';

/** The encrypted one first, as a device's first address that answers is the one used. */
const SERVICES = { https: '_uscans._tcp.local', http: '_uscan._tcp.local' };
const MULTICAST = '224.0.0.251:5353';
/** The question is asked again, since packets get lost and a sleeping device is slow. In milliseconds. */
const ROUNDS = [400, 700, 900];
const MOST_RECORDS = 2000;

/** A record, and the address that it came from. */
type Heard = Answer & { from: string };

/**
 * The addresses of each eSCL device that answers a one-shot mDNS query (RFC 6762, section 5.1). The host is always the
 * one that answered, whatever its records say. `FLATLEAF_MDNS` names one responder to ask in place of the network.
 */
export async function discover(signal?: AbortSignal): Promise<string[][]> {
  const responder = process.env.FLATLEAF_MDNS;
  const [host, port] = (responder ?? MULTICAST).split(':');
  const heard: Heard[] = [];
  const opened = await Promise.allSettled(
    (responder ? [host] : ownAddresses()).map((address) => listen(address, heard)),
  );
  const sockets = opened.flatMap((socket) => (socket.status === 'fulfilled' ? socket.value : []));
  const outcomes: (Error | null)[] = [];
  try {
    for (const wait of ROUNDS) {
      const query = dns.encode({ type: 'query', questions: questionsAfter(heard) });
      for (const socket of sockets) socket.send(query, Number(port), host, (error) => outcomes.push(error));
      await sleep(wait, undefined, { signal });
    }
  } finally {
    for (const socket of sockets) socket.close();
  }
  if (outcomes.length > 0 && outcomes.every((error) => isLocalNetworkDenial(error)))
    throw scannerError('The search for scanners', 'not-allowed');
  return devicesIn(heard);
}

function ownAddresses(): string[] {
  const all = Object.values(networkInterfaces()).flatMap((addresses) => addresses ?? []);
  return all.filter(({ family, internal }) => family === 'IPv4' && !internal).map(({ address }) => address);
}

async function listen(address: string, heard: Heard[]): Promise<Socket> {
  const socket = createSocket('udp4').on('error', () => undefined);
  socket.on('message', (packet, { address: from }) => {
    if (heard.length < MOST_RECORDS) heard.push(...recordsIn(packet).map((record) => ({ ...record, from })));
  });
  await once(socket.bind(0, address), 'listening');
  socket.setMulticastInterface(address);
  return socket;
}

function recordsIn(packet: Buffer): Answer[] {
  try {
    const { answers = [], additionals = [] } = dns.decode(packet);
    return [...answers, ...additionals];
  } catch {
    return [];
  }
}

/** Most devices tell all at once. The others are asked for their port and path. */
function questionsAfter(heard: readonly Heard[]): Question[] {
  const services = Object.values(SERVICES);
  const named = heard.flatMap((record) => (record.type === 'PTR' && services.includes(record.name) ? record.data : []));
  const vague = [...new Set(named)].filter(
    (name) => !heard.some((record) => record.type === 'SRV' && record.name === name),
  );
  return [
    ...services.map((name): Question => ({ name, type: 'PTR' })),
    ...vague.slice(0, 8).flatMap((name) => (['SRV', 'TXT'] as const).map((type) => ({ name, type }))),
  ];
}

function devicesIn(heard: readonly Heard[]): string[][] {
  const devices = new Map<string, Set<string>>();
  for (const [scheme, service] of Object.entries(SERVICES)) {
    for (const record of heard) {
      if (record.type !== 'SRV' || !record.name.endsWith(service)) continue;
      const { name, from, data } = record;
      const texts = heard.flatMap((other) => (other.type === 'TXT' && other.name === name ? [other.data].flat() : []));
      // An empty `rs=` is the root, and only a missing one is the usual path.
      const path = texts.flatMap((text) => /^rs=\/?([\w./-]*)$/i.exec(String(text))?.[1] ?? []).at(0) ?? 'eSCL';
      const device = `${from} ${name.slice(0, -service.length)}`;
      devices.set(device, (devices.get(device) ?? new Set<string>()).add(`${scheme}://${from}:${data.port}/${path}`));
    }
  }
  return Array.from(devices.values(), (addresses) => [...addresses]);
}
