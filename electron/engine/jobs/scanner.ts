import { openOriginal } from '../../formats/open';
import { withoutPaddedEnd } from '../padded-end';
import type { Workspace } from '../workspace';

interface Side {
  bytes: Uint8Array;
  dpi: number;
  /** It came through a feeder. */
  isFed: boolean;
}

export const scannerJobs = {
  /** Throws if a scanner's picture is cut off. Gives it without its padded end, or null if it has none. */
  async receiveSide(_: Workspace, { bytes, dpi, isFed }: Side): Promise<Uint8Array | null> {
    const original = await openOriginal(bytes, { key: 'side', name: 'The scan' });
    const { format, pages } = original.info;
    if (!isFed || (format !== 'jpeg' && format !== 'png')) return null;
    const trimmed = withoutPaddedEnd(bytes, format, pages[0], dpi);
    // Encoding a damaged file anew would hide the damage from the page's review.
    return trimmed && (await original.doubts(0)).length === 0 ? trimmed : null;
  },
};
