import { nearestSetup, type ScannerInfo } from '#shared/devices/scanner';
import type { Handlers } from '#shared/ipc/call';
import type { scannerCalls } from '#shared/ipc/scanners';
import { FlatleafError } from '#shared/work/errors';
import { findScanners, openScanner } from '../../scanners';
import type { Scanner } from '../../scanners/scanner';
import { runScanner } from '../scanning';
import type { Services } from '../services';

export function scannerHandlers(services: Services): Handlers<typeof scannerCalls> {
  const { activity, settings } = services;
  const known = new Map<string, Scanner>();
  let running: { stop: AbortController; ended: Promise<unknown> } | undefined;

  function remember(scanner: Scanner): ScannerInfo {
    known.set(scanner.id, scanner);
    const abilities = scanner.abilities.map(({ source, dpis, colors }) => ({ source, dpis, colors }));
    return { id: scanner.id, name: scanner.name, abilities };
  }

  return {
    async findScanners() {
      const { scanners, troubles } = await findScanners(settings.current.scanner.added);
      return { scanners: scanners.map(remember), troubles };
    },

    openScanner: async (id) => remember(await openScanner(id)),

    runScanner({ scannerId, setup, ...wishes }) {
      const scanner = known.get(scannerId);
      if (!scanner || running) throw new FlatleafError('usage', 'That scanner is not ready.');
      const stop = new AbortController();
      const ended = activity.run('Scanning', ({ signal }) => {
        signal.addEventListener('abort', () => stop.abort());
        return runScanner(services, scanner, { ...wishes, setup: nearestSetup(scanner, setup), signal: stop.signal });
      });
      running = { stop, ended };
      return ended.finally(() => (running = undefined));
    },

    async stopScanner() {
      running?.stop.abort();
      await running?.ended;
    },
  };
}
