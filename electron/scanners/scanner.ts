import type { ScannerInfo, ScanSetup } from '#shared/devices/scanner';
import { FlatleafError } from '#shared/work/errors';

/** What each protocol gives. */
export interface Scanner extends ScannerInfo {
  /** A file for each side, as it is scanned, that states its resolution. To abort is to cancel the scan. */
  scan(setup: ScanSetup, signal: AbortSignal): AsyncIterable<Uint8Array>;
}

const TROUBLES = {
  jam: 'the paper has jammed. Clear it, and put back the sheets that have not been scanned.',
  'cover-open': 'a cover is open. Close it.',
  empty: 'the feeder is empty. Load the sheets.',
  'sheets-left': 'it stopped with sheets still in the feeder.',
  busy: 'it is busy or still waking up. Wait a moment.',
  unreachable: 'it does not answer. See that it is awake and connected.',
  garbled: 'its answer is not that of a scanner.',
  'too-large': 'its answer is too large. Choose a lower resolution.',
  failed: 'it could not scan. See whether its panel says why.',
};

export type Trouble = keyof typeof TROUBLES;

export function scannerError(scanner: string, trouble: Trouble): FlatleafError {
  return new FlatleafError('scanner-failed', `${scanner}: ${TROUBLES[trouble]}`);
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
