import { openOriginal } from '../codecs';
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
    const { format, pages } = (await openOriginal(bytes, { key: 'side', name: 'The scan' })).info;
    return isFed && (format === 'jpeg' || format === 'png') ? withoutPaddedEnd(bytes, format, pages[0], dpi) : null;
  },
};
