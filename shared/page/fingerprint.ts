import type { PageVersion } from '../app/library';

/** A page's content in a few hundred bytes, for finding blank pages and pages that were scanned twice. */
export interface Fingerprint {
  blank: boolean;
  /** Width over height. */
  proportions: number;
  /** The ink in each cell of a square grid, row by row: one hexadecimal digit a cell, f for the fullest. */
  ink: string;
  /** The pages nearby that proved to be the same sheet, pixel for pixel. Missing until that has been looked into. */
  twins?: PageVersion[];
}

/** A page taken twice by mistake lies this near its twin, and looking no further keeps long documents quick. */
export const TWIN_REACH = 12;

/** Cells along a side of the grid. A cell is about a word, so two letters from one template differ. */
export const FINGERPRINT_GRID = 32;

/** Two photos of one sheet agree on its shape within this share. */
const SAME_PROPORTIONS = 0.05;

/** Correlation of the ink's detail. Two photos of one sheet stay above it; two full pages of text, well below. */
const SAME_DETAIL = 0.8;

const NEIGHBOURS = [-1, 1, -FINGERPRINT_GRID, FINGERPRINT_GRID];

const details = new WeakMap<Fingerprint, Float32Array>();

/** Those that may be the same sheet as this page, likeliest first. Letters of one layout are among them. */
export function lookalikes<Other extends { fingerprint: Fingerprint }>(
  page: Fingerprint,
  others: readonly Other[],
): Other[] {
  return others
    .filter(({ fingerprint }) => likeness(page, fingerprint) >= SAME_DETAIL)
    .sort((a, b) => likeness(page, b.fingerprint) - likeness(page, a.fingerprint));
}

/** Blank pages are like no other. */
function likeness(a: Fingerprint, b: Fingerprint): number {
  if (a.blank || b.blank || Math.abs(Math.log(a.proportions / b.proportions)) > SAME_PROPORTIONS) return 0;
  const [first, second] = [detailOf(a), detailOf(b)];
  let correlation = 0;
  for (let cell = 0; cell < first.length; cell++) correlation += first[cell] * second[cell];
  return correlation;
}

/** Each cell less the mean of its neighbours, at unit length: what is left when margins and columns are set aside. */
function detailOf(fingerprint: Fingerprint): Float32Array {
  const known = details.get(fingerprint);
  if (known) return known;
  const ink = new Uint8Array(fingerprint.ink.length);
  for (let cell = 0; cell < ink.length; cell++) ink[cell] = parseInt(fingerprint.ink[cell], 16);
  const unit = new Float32Array(ink.length);
  let squares = 0;
  for (let cell = 0; cell < ink.length; cell++) {
    for (const step of NEIGHBOURS) {
      if (cell + step >= 0 && cell + step < ink.length) unit[cell] += ink[cell] - ink[cell + step];
    }
    squares += unit[cell] ** 2;
  }
  const length = Math.sqrt(squares) || 1;
  for (let cell = 0; cell < unit.length; cell++) unit[cell] /= length;
  details.set(fingerprint, unit);
  return unit;
}
