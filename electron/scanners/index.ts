import { openEscl } from './escl';
import { discover } from './escl/discovery';
import { listSane, openSane, SANE_PREFIX } from './sane';
import type { Scanner } from './scanner';

/** Talks to this scanner and looks for no other. */
export function openScanner(id: string, signal?: AbortSignal): Promise<Scanner> {
  return id.startsWith(SANE_PREFIX) ? openSane(id, id, signal) : openEscl(id, signal);
}

/** The scanners that answer: on the network, through SANE, and at the addresses given. */
export async function findScanners(addresses: readonly string[] = [], signal?: AbortSignal): Promise<Scanner[]> {
  const [devices, sane] = await Promise.all([discover(signal), listSane(signal)]);
  const escl = await answering(
    [...addresses.map((address) => [address]), ...devices].map((ways) => firstToAnswer(ways, signal)),
  );
  // SANE has eSCL backends of its own, through which a device would be listed twice.
  const others = sane.filter(({ id }) => escl.length === 0 || !/^sane:(escl|airscan:e)/.test(id));
  const found = [...escl, ...(await answering(others.map(({ id, name }) => openSane(id, name, signal))))];
  signal?.throwIfAborted();
  return [...new Map(found.map((scanner) => [scanner.id, scanner])).values()];
}

function firstToAnswer([address, ...others]: readonly string[], signal?: AbortSignal): Promise<Scanner> {
  const opening = openEscl(address, signal);
  return others.length > 0 ? opening.catch(() => firstToAnswer(others, signal)) : opening;
}

async function answering(openings: Promise<Scanner>[]): Promise<Scanner[]> {
  return (await Promise.allSettled(openings)).flatMap((opened) => (opened.status === 'fulfilled' ? opened.value : []));
}
