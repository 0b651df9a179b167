import { nearestSetup, type ScannerInfo, type ScannerPreferences } from '#shared/devices/scanner';
import type { ScanRun } from '#shared/ipc/scanners';
import { toFailure } from '#shared/work/errors';
import { api } from '../app/api';
import { settings } from '../app/settings.svelte';

export function preferScanner(change: Partial<ScannerPreferences>): void {
  settings.change({ scanner: { ...settings.current.scanner, ...change } });
}

/** One visit to the scanner's screen: the scanners that answer, and the runs of the chosen one. */
export class ScannerSession {
  scanners = $state.raw<ScannerInfo[]>([]);
  /** Why the last search missed some. */
  searchTroubles = $state.raw<string[]>([]);
  isSearching = $state(false);
  isScanning = $state(false);
  lastRun = $state.raw<ScanRun>();

  readonly scanner = $derived(
    this.scanners.find(({ id }) => id === settings.current.scanner.id) ?? this.scanners.at(0),
  );
  readonly setup = $derived(this.scanner && nearestSetup(this.scanner, settings.current.scanner.setup));

  constructor(private readonly documentId: number) {}

  /** The scanner that was used last is asked first, as a search takes seconds. */
  async search(): Promise<void> {
    this.isSearching = true;
    try {
      const { id } = settings.current.scanner;
      if (id)
        await api.openScanner(id).then(
          (scanner) => this.#list([scanner]),
          () => undefined,
        );
      const { scanners, troubles } = await api.findScanners();
      this.#list(scanners);
      this.searchTroubles = troubles;
    } finally {
      this.isSearching = false;
    }
  }

  async add(address: string): Promise<void> {
    const scanner = await api.openScanner(address);
    this.#list([scanner]);
    preferScanner({
      id: scanner.id,
      added: [...settings.current.scanner.added.filter((id) => id !== scanner.id), scanner.id],
    });
  }

  async scan(): Promise<void> {
    const { scanner, setup, documentId } = this;
    if (!scanner || !setup || this.isScanning) return;
    preferScanner({ id: scanner.id });
    [this.isScanning, this.lastRun] = [true, undefined];
    const { dropsBlankBacks } = settings.current.scanner;
    this.lastRun = await api
      .runScanner({ scannerId: scanner.id, documentId, setup, dropsBlankBacks })
      .catch((error: unknown) => ({ pages: 0, blankBacks: 0, trouble: toFailure(error).message }));
    this.isScanning = false;
  }

  #list(found: readonly ScannerInfo[]): void {
    this.scanners = [...this.scanners.filter(({ id }) => !found.some((other) => other.id === id)), ...found];
  }
}
