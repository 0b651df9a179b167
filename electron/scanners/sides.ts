import type { ScanSetup } from '#shared/devices/scanner';
import { toFailure } from '#shared/work/errors';
import { scannerError, type Scanner } from './scanner';

/** The engine's `receiveSide` job. */
type Receive = (side: { bytes: Uint8Array; dpi: number; isFed: boolean }) => Promise<Uint8Array | null>;

/** A run's sides, each whole and without padding, whatever the protocol. It ends without an error only if it is complete. */
export async function* checkedSides(
  scanner: Scanner,
  setup: ScanSetup,
  receive: Receive,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  let count = 0;
  for await (const bytes of scanner.scan(setup, signal)) {
    count++;
    const trimmed = await receive({ bytes, dpi: setup.dpi, isFed: setup.source !== 'flatbed' }).catch(
      (error: unknown) => {
        if (toFailure(error).code === 'damaged') throw scannerError(scanner.name, 'damaged-side', `side ${count}`);
        // The sheet has gone through, so a worker's failure must not cost its picture.
        return null;
      },
    );
    yield trimmed ?? bytes;
  }
  if (setup.source === 'duplex' && count % 2 === 1) throw scannerError(scanner.name, 'odd-sides', String(count));
}
