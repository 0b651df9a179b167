import { summit } from '#shared/maths/statistics';
import type { Extremum } from './extrema';

const TURN = 2 * Math.PI;

/** The orientation histogram: its bins, its window in sigmas, and the share of the maximum that a peak needs. */
const ORIENTATIONS = { bins: 36, window: 1.5, peak: 0.8 };

/** A descriptor has so many cells a side, each so many sigmas wide, with so many orientation bins. */
const CELLS = 4;
const CELL_WIDTH = 3;
const BINS = 8;

export const DESCRIPTOR_LENGTH = CELLS * CELLS * BINS;

/** Descriptor entries are clamped to this, so that uneven light matters little. */
const MAX_ENTRY = 0.2;

function forEachGradient(
  { octave: { width, height, layers }, layer, x, y }: Extremum,
  radius: number,
  visit: (across: number, down: number, magnitude: number, direction: number) => void,
): void {
  const levels = layers[layer];
  for (let row = Math.max(1, Math.round(y - radius)); row <= Math.min(height - 2, y + radius); row++) {
    for (let column = Math.max(1, Math.round(x - radius)); column <= Math.min(width - 2, x + radius); column++) {
      const at = row * width + column;
      const [gradientX, gradientY] = [levels[at + 1] - levels[at - 1], levels[at + width] - levels[at - width]];
      visit(column - x, row - y, Math.sqrt(gradientX ** 2 + gradientY ** 2), Math.atan2(gradientY, gradientX) + TURN);
    }
  }
}

/** The dominant gradient orientations around a keypoint, in radians. */
export function dominantOrientations(blob: Extremum): number[] {
  const { bins, window, peak } = ORIENTATIONS;
  const spread = window * blob.sigma;
  const votes = new Float32Array(bins);
  forEachGradient(blob, 3 * spread, (across, down, magnitude, direction) => {
    votes[Math.round((direction * bins) / TURN) % bins] +=
      magnitude * Math.exp(-(across ** 2 + down ** 2) / (2 * spread ** 2));
  });
  const around = (all: Float32Array, bin: number, by: number): number => all[(bin + by + bins) % bins];
  const smooth = votes.map((own, bin) => around(votes, bin, -1) + 2 * own + around(votes, bin, 1));
  const top = Math.max(...smooth);
  return Array.from(smooth).flatMap((own, bin) => {
    const [before, after] = [around(smooth, bin, -1), around(smooth, bin, 1)];
    return own > before && own >= after && own >= peak * top ? ((bin + summit(before, own, after)) * TURN) / bins : [];
  });
}

/** Histograms of gradients in a grid of cells that is rotated to the keypoint's orientation. */
export function describe(blob: Extremum, orientation: number): Float32Array {
  const cell = CELL_WIDTH * blob.sigma;
  const [cos, sin] = [Math.cos(orientation) / cell, Math.sin(orientation) / cell];
  const votes = new Float32Array(DESCRIPTOR_LENGTH);
  forEachGradient(blob, (cell * (CELLS + 1)) / Math.SQRT2, (across, down, magnitude, direction) => {
    const [u, v] = [cos * across + sin * down, cos * down - sin * across];
    const [column, row] = [u + (CELLS - 1) / 2, v + (CELLS - 1) / 2];
    if (column <= -1 || row <= -1 || column >= CELLS || row >= CELLS) return;
    const weight = magnitude * Math.exp(-(u ** 2 + v ** 2) / (CELLS ** 2 / 2));
    const bin = ((direction - orientation + 2 * TURN) * BINS) / TURN;
    // Trilinear interpolation into the eight nearest bins.
    for (let y = Math.max(0, Math.floor(row)); y < Math.min(CELLS, row + 1); y++) {
      for (let x = Math.max(0, Math.floor(column)); x < Math.min(CELLS, column + 1); x++) {
        const share = weight * (1 - Math.abs(row - y)) * (1 - Math.abs(column - x));
        votes[(y * CELLS + x) * BINS + (Math.floor(bin) % BINS)] += share * (1 - (bin % 1));
        votes[(y * CELLS + x) * BINS + (Math.floor(bin + 1) % BINS)] += share * (bin % 1);
      }
    }
  });
  return ofUnitLength(ofUnitLength(votes).map((vote) => Math.min(vote, MAX_ENTRY)));
}

function ofUnitLength(vector: Float32Array): Float32Array {
  const length = Math.hypot(...vector) || 1;
  return vector.map((part) => part / length);
}
