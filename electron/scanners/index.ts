import { toFailure } from '#shared/work/errors';
import { openEscl } from './escl';
import { discover } from './escl/discovery';
import { listSane, openSane, SANE_PREFIX, type SaneDevice } from './sane';
import type { Scanner } from './scanner';

const LOOPBACK = /^(localhost|127\.|\[?::1\]?$)/;

export interface Search {
  scanners: Scanner[];
  /** Why a scanner that is known of, or a whole way of finding them, is missing. */
  troubles: string[];
}

/** Talks to this scanner and looks for no other. */
export function openScanner(id: string, signal?: AbortSignal): Promise<Scanner> {
  return id.startsWith(SANE_PREFIX) ? openSane(id, id, signal) : openEscl(id, signal);
}

/** The scanners that answer: on the network, through SANE, and at the addresses given. */
export async function findScanners(addresses: readonly string[] = [], signal?: AbortSignal): Promise<Search> {
  const troubles = new Set<string>();
  const noted = (error: unknown): never[] => {
    troubles.add(toFailure(error).message);
    return [];
  };
  const answering = async (openings: Promise<Scanner>[]): Promise<Scanner[]> =>
    (await Promise.all(openings.map((opening) => opening.catch(noted)))).flat();

  const [devices, sane] = await Promise.all([discover(signal).catch(noted), listSane(signal).catch(noted)]);
  const escl = await answering(
    [...addresses.map((address) => [address]), ...devices].map((ways) => firstToAnswer(ways, signal)),
  );
  const others = sane.filter((device) => !escl.some(({ id }) => isSameDevice(device, new URL(id))));
  const found = [...escl, ...(await answering(others.map(({ id, name }) => openSane(id, name, signal))))];
  signal?.throwIfAborted();
  return { scanners: [...new Map(found.map((scanner) => [scanner.id, scanner])).values()], troubles: [...troubles] };
}

/**
 * SANE has eSCL backends of its own, through which a device would be listed twice. Only its address proves it the same.
 * On this computer, ipp-usb gives each device a port.
 */
export function isSameDevice({ id, type }: SaneDevice, address: URL): boolean {
  const isLocal = LOOPBACK.test(address.hostname);
  if (id.startsWith('sane:airscan:')) return !isLocal && type.split(/[=,\s]+/).includes(address.hostname);
  const text = /^sane:escl:(.+)/.exec(id)?.[1] ?? '';
  if (!URL.canParse(text)) return false;
  const { hostname, port } = new URL(text);
  return isLocal ? LOOPBACK.test(hostname) && port === address.port : hostname === address.hostname;
}

function firstToAnswer([address, ...others]: readonly string[], signal?: AbortSignal): Promise<Scanner> {
  const opening = openEscl(address, signal);
  return others.length > 0 ? opening.catch(() => firstToAnswer(others, signal)) : opening;
}
