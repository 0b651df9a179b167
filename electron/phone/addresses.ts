import { BlockList } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { LocalAddress } from '#shared/devices/phone';

const PRIVATE = new BlockList();
PRIVATE.addSubnet('10.0.0.0', 8);
PRIVATE.addSubnet('172.16.0.0', 12);
PRIVATE.addSubnet('192.168.0.0', 16);

/** Adapters of containers, virtual machines and tunnels have private addresses too, which no phone can reach. */
const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vmware|virtualbox|vbox|bridge|utun|tun|tap|wg)/i;

/** The likeliest first. A public address comes after loopback, so that it is never used unless it is chosen. */
export function localAddresses(interfaces = networkInterfaces()): LocalAddress[] {
  const all = Object.entries(interfaces).flatMap(([name, addresses = []]) =>
    addresses
      .filter(({ family }) => family === 'IPv4')
      .map(({ address, internal }): LocalAddress => {
        return {
          address,
          name,
          reach: internal ? 'this-computer' : PRIVATE.check(address) ? 'local-network' : 'public',
        };
      }),
  );
  const rank = ({ name, reach }: LocalAddress): number =>
    ({ 'local-network': Number(VIRTUAL.test(name)), 'this-computer': 2, public: 3 })[reach];
  return all.sort((a, b) => rank(a) - rank(b));
}
