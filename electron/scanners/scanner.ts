import type { ScannerInfo, ScanSetup } from '#shared/devices/scanner';
import { FlatleafError } from '#shared/work/errors';

/** What each protocol gives. */
export interface Scanner extends ScannerInfo {
  /**
   * A file for each side, as it is scanned, that states its resolution. It ends without an error only if the device says
   * that the run is complete. To abort is to cancel the scan. Read it through `checkedSides`.
   */
  scan(setup: ScanSetup, signal: AbortSignal): AsyncIterable<Uint8Array>;
}

const COMPARE = 'Compare the pages with the paper, and scan what is missing.';

const TROUBLES = {
  jam: 'the paper has jammed. Clear it, and put back the sheets that have not been scanned.',
  'double-feed': `several sheets went through at once. ${COMPARE}`,
  'cover-open': 'a cover is open. Close it.',
  empty: 'the feeder is empty. Load the sheets.',
  overloaded: 'the feeder is too full. Load fewer sheets.',
  'duplex-size': 'a sheet is too long or too short to be turned over. Scan it one side at a time.',
  'sheets-left': 'it stopped with sheets still in the feeder.',
  aborted: `it broke the scan off. ${COMPARE}`,
  stopped: `it has stopped, and its panel may say why. ${COMPARE}`,
  stalled: `it has not finished, and sends nothing more. ${COMPARE}`,
  miscounted: `its count differs from what arrived. ${COMPARE}`,
  'odd-sides': `both sides were asked for, and an odd number arrived. ${COMPARE}`,
  'damaged-side': 'a picture arrived cut off or damaged. Scan that sheet again, and those after it.',
  unconfirmed: `it does not say that the scan is complete. ${COMPARE}`,
  busy: 'it is busy or still waking up. Wait a moment.',
  unreachable: 'it does not answer. See that it is awake and connected.',
  'not-allowed':
    'macOS may be keeping Flatleaf off the local network. Allow it, or the terminal that runs it, in System Settings ▸ ' +
    'Privacy & Security ▸ Local Network. If it is allowed, see that the scanner is connected.',
  redirected: 'it points to another address, which was not followed. If that is the scanner, give that address.',
  garbled: 'its answer is not that of a scanner.',
  'too-large': 'its answer is too large. Choose a lower resolution.',
  failed: 'it could not scan. See whether its panel says why.',
};

export type Trouble = keyof typeof TROUBLES;

/** The `detail` is the evidence: a state in the device's own words, or the counts. It follows the cause. */
export function scannerError(scanner: string, trouble: Trouble, detail?: string): FlatleafError {
  const text = detail ? TROUBLES[trouble].replace(/\.(?= |$)/, () => ` (${plainName(detail)}).`) : TROUBLES[trouble];
  return new FlatleafError('scanner-failed', `${scanner}: ${text}`);
}

/** macOS reports a refused Local Network permission as a host that has no route. */
export function isLocalNetworkDenial(error: unknown, platform: NodeJS.Platform = process.platform): boolean {
  return platform === 'darwin' && (error as NodeJS.ErrnoException | null)?.code === 'EHOSTUNREACH';
}

/** Pixels that a picture may have, in all and along a side: the import limits, with room for a device's rounding. */
const LARGEST_PICTURE = { area: 250e6, side: 65_000 };

/** The longest scan of this width that can still be opened. Both are in inches. */
export function longestScan(width: number, dpi: number): number {
  return Math.min(LARGEST_PICTURE.side, LARGEST_PICTURE.area / (width * dpi)) / dpi;
}

/** For a scanner that takes any resolution within limits. */
export function usualDpis(least: number, most: number): number[] {
  const usual = [75, 100, 150, 200, 300, 400, 600, 1200].filter((dpi) => dpi >= least && dpi <= most);
  return usual.length > 0 ? usual : [least].filter((dpi) => dpi > 0);
}

/** A device's own words, fit for one line of a message or a list. */
export function plainName(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, ' ')
    .trim()
    .slice(0, 80);
}
