import type { Fingerprint } from '#shared/capture/measurement';
import { clamp, frameCorners } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { applyLut } from '../../imaging/arithmetic';
import { remap, sampleMap } from '../../imaging/remap';
import { bestShifts } from '../../imaging/video';
import { TONE_CELL, INK_SIDE, PAPER_TONE, TONE_SIDE } from './fingerprint';
import { Registration } from './fuse/register';

/** Block matching, in pixels of the ink map. A shift for each block absorbs corner jitter and a flexing sheet. */
const BLOCKS = { border: 3, pitch: 47, count: 6, reach: 2 };

/** Ink is new if it exceeds the other view's by this ratio plus this many levels. Focus and gamma change it less. */
const INK_RATIO = 1.4;
const INK_NOISE = 12;

/** The most that a change of exposure strengthens or weakens all the ink. */
const MOST_GAIN = 1.5;

/** Aligned views may still be this many pixels apart. Allowing half a pixel lets one digit pass for another. */
const MISALIGNMENT = 0.25;

/** This much new ink in 2 × 2 cells means a new page. It is about half of a tick in a box. */
const NEW_PAGE_INK = 110;

/** This many cells around a hand are ignored too, to cover its blurred edge and its shadow. */
const HAND_MARGIN = 2;

/** A cell has changed when its tone moves by this share of the paper's. */
const TONE_CHANGE = 0.14;

/** How much the ink of two views differs, ignoring what a hand covers. 1 or more means different pages. */
export function novelty(a: Fingerprint, b: Fingerprint): number {
  const changes = new Float32Array(TONE_SIDE ** 2);
  const { border, pitch, count } = BLOCKS;
  for (const [block, [across, down]] of bestShifts(a.ink, b.ink, BLOCKS).entries()) {
    const [left, top] = [border + pitch * (block % count), border + pitch * Math.floor(block / count)];
    addNewInk(a.ink, b.ink, top * INK_SIDE + left, down * INK_SIDE + across, changes);
  }
  for (const { covered } of [a, b]) covered.forEach((isCovered, cell) => isCovered && clearAround(changes, cell));
  let most = 0;
  for (let cell = 0; cell < changes.length - TONE_SIDE - 1; cell++) {
    const below = cell + TONE_SIDE;
    most = Math.max(most, changes[cell] + changes[cell + 1] + changes[below] + changes[below + 1]);
  }
  return most / NEW_PAGE_INK;
}

/** `view` with its ink bent onto that of `reference`, and as strong: a held sheet flexes, and exposure changes contrast. */
export function registeredOn(reference: Fingerprint, view: Fingerprint): Fingerprint {
  const [wanted, own] = [reference, view].map(({ ink }): Raster => ({
    width: INK_SIDE,
    height: INK_SIDE,
    channels: 1,
    data: ink,
  }));
  const gain = clamp(strengthOf(wanted) / strengthOf(own) || 1, 1 / MOST_GAIN, MOST_GAIN);
  const matched = applyLut(
    own,
    Uint8ClampedArray.from({ length: 256 }, (_, level) => gain * level),
  );
  const corners = frameCorners(own);
  const { motion: bend } = new Registration(wanted, corners).register(matched, corners);
  return {
    ...view,
    ink: remap(
      matched,
      sampleMap(own, ([x, y]) => bend([x * INK_SIDE, y * INK_SIDE])),
      1,
    ).data,
  };
}

function strengthOf({ data }: Raster): number {
  let energy = 0;
  for (let at = 0; at < data.length; at += 3) energy += data[at] ** 2;
  return Math.sqrt(energy);
}

/** The share of the page over which something has moved between two views; all of it if the page was swapped. */
export function motion(a: Fingerprint, b: Fingerprint): number {
  if (novelty(a, b) >= 1) return 1;
  const changed = a.tone.filter((tone, cell) => Math.abs(tone - b.tone[cell]) > TONE_CHANGE * PAPER_TONE);
  return changed.length / a.tone.length;
}

/** Adds to each cell the ink in one block that either view has and the other lacks. */
function addNewInk(a: Uint8Array, b: Uint8Array, first: number, shift: number, changes: Float32Array): void {
  for (let row = first; row < first + BLOCKS.pitch * INK_SIDE; row += INK_SIDE) {
    const cellRow = Math.floor(row / INK_SIDE / TONE_CELL) * TONE_SIDE;
    for (let at = row; at < row + BLOCKS.pitch; at++) {
      const extra = a[at] > b[at + shift] ? excess(a[at], b, at + shift) : excess(b[at + shift], a, at);
      if (extra > 0) changes[cellRow + Math.floor((at % INK_SIDE) / TONE_CELL)] += extra;
    }
  }
}

/** By how much `ink` exceeds the other view at `at`, allowing for misalignment, contrast and noise. */
function excess(ink: number, other: Uint8Array, at: number): number {
  if (ink <= INK_NOISE) return 0;
  const beside = Math.max(other[at - 1], other[at + 1], other[at - INK_SIDE], other[at + INK_SIDE]);
  return ink - INK_RATIO * (other[at] + MISALIGNMENT * Math.max(0, beside - other[at])) - INK_NOISE;
}

function clearAround(changes: Float32Array, cell: number): void {
  const [column, row] = [cell % TONE_SIDE, Math.floor(cell / TONE_SIDE)];
  const [left, right] = [Math.max(0, column - HAND_MARGIN), Math.min(TONE_SIDE, column + HAND_MARGIN + 1)];
  for (let y = Math.max(0, row - HAND_MARGIN); y <= row + HAND_MARGIN; y++) {
    changes.fill(0, y * TONE_SIDE + left, y * TONE_SIDE + right);
  }
}
