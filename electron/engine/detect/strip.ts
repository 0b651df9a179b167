import { distance, type Point, type Segment } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { addColour } from './sampling';

/** In grey levels. Gradients saturate as g / (g + this), so that a faint edge weighs nearly as much as text. */
const HALF_SATURATION = 10;

/** Colour differences weigh this much against brightness. White paper on a pale desk often differs only in tint. */
const CHROMA_WEIGHT = 0.8;

/** Gradients are summed as vectors over this many stations: along a real edge they agree, in texture they cancel. */
const RUN = 5;

/** Paper ends in a step, shadows in a ramp: a gradient counts by its share of the change within this many pitches. */
const RAMP_REACH = 3;
const RAMP_ALLOWANCE = 0.2;

/** The weight of an edge that is darker inside, which is more often a shadow or a printed rule than paper. */
const DARKER_INSIDE = 0.8;

export interface StripShape {
  /** Sample positions along the side. */
  stations: number;
  /** Sample positions across it, each way from the middle. */
  reach: number;
  /** Pixels between the positions across it. */
  pitch: number;
  /** Samples averaged at each position. */
  taps: number;
}

/** The picture along one side of a clockwise quad, straightened. Offsets count pitches outwards from the side. */
export class Strip {
  readonly stations: number;
  readonly reach: number;
  readonly #side: Segment;
  readonly #outward: Point;
  readonly #columns: number;
  /** Luma and two opponent colours at each position. NaN beyond the frame. */
  readonly #colours: Float32Array;
  /** The colour gradient across the side at each position, saturated to a length below 1. */
  readonly #gradients: Float32Array;

  constructor(picture: Raster, side: Segment, { stations, reach, pitch, taps }: StripShape) {
    const [from, to] = side;
    const scale = pitch / distance(from, to);
    this.stations = stations;
    this.reach = reach;
    this.#side = side;
    this.#outward = [(to[1] - from[1]) * scale, (from[0] - to[0]) * scale];
    this.#columns = 2 * reach + 3;
    this.#colours = new Float32Array(stations * this.#columns * 3);
    this.#gradients = new Float32Array(this.#colours.length);
    for (let station = 0; station < stations; station++) {
      this.#sample(picture, station, taps);
      for (let offset = -reach; offset <= reach; offset++) this.#measureGradient(station, offset);
    }
  }

  pointAt(station: number, offset: number): Point {
    const [from, to] = this.#side;
    const along = (station + 0.5) / this.stations;
    return [
      from[0] + (to[0] - from[0]) * along + this.#outward[0] * offset,
      from[1] + (to[1] - from[1]) * along + this.#outward[1] * offset,
    ];
  }

  isInFrame(station: number): boolean {
    return !Number.isNaN(this.#colours[this.#index(station, -1)] + this.#colours[this.#index(station, 1)]);
  }

  /** The colour distance between two offsets, in grey levels; 0 if either is beyond the frame. */
  difference(station: number, inner: number, outer: number): number {
    const colours = this.#colours;
    const a = this.#index(station, inner);
    const b = this.#index(station, outer);
    return length(colours[a] - colours[b], colours[a + 1] - colours[b + 1], colours[a + 2] - colours[b + 2]) || 0;
  }

  /** From 0 to 1: how much of an edge runs from offset `start` at station `first` to `end` at `last`. */
  support(first: number, last: number, start: number, end: number): number {
    const gradients = this.#gradients;
    const slope = (end - start) / (last - first);
    let total = 0;
    for (let run = first; run <= last; run += RUN) {
      let brightness = 0;
      let redGreen = 0;
      let blueYellow = 0;
      for (let station = run; station < run + RUN && station <= last; station++) {
        const at = this.#index(station, Math.round(start + slope * (station - first)));
        brightness += gradients[at];
        redGreen += gradients[at + 1];
        blueYellow += gradients[at + 2];
      }
      total += length(brightness, redGreen, blueYellow) * (brightness < 0 ? DARKER_INSIDE : 1);
    }
    return total / (last - first + 1);
  }

  #index(station: number, offset: number): number {
    return (station * this.#columns + offset + this.reach + 1) * 3;
  }

  #sample(picture: Raster, station: number, taps: number): void {
    const colours = this.#colours;
    const [outX, outY] = this.#outward;
    for (let tap = 0; tap < taps; tap++) {
      // Taps spread both along and across, so that a hairline between two places is not missed.
      const spread = (tap + 0.5) / taps - 0.5;
      const [middleX, middleY] = this.pointAt(station + spread, tap % 2 ? spread : -spread);
      for (let offset = -this.reach - 1; offset <= this.reach + 1; offset++) {
        const x = middleX + outX * offset;
        const y = middleY + outY * offset;
        if (x < 0 || y < 0 || x > picture.width || y > picture.height) colours[this.#index(station, offset)] = NaN;
        else addColour(picture, x, y, colours, this.#index(station, offset));
      }
    }
    for (let at = station * this.#columns * 3; at < (station + 1) * this.#columns * 3; at += 3) {
      const red = colours[at] / taps;
      const green = colours[at + 1] / taps;
      const blue = colours[at + 2] / taps;
      colours[at] = (red + green + blue) / 3;
      colours[at + 1] = CHROMA_WEIGHT * (red - green);
      colours[at + 2] = CHROMA_WEIGHT * (blue - (red + green) / 2);
    }
  }

  #measureGradient(station: number, offset: number): void {
    const size = this.difference(station, offset - 1, offset + 1);
    if (size === 0) return;
    const limit = this.reach + 1;
    const wide = this.difference(station, Math.max(offset - RAMP_REACH, -limit), Math.min(offset + RAMP_REACH, limit));
    const scale = Math.min(1, size / (wide + 1) + RAMP_ALLOWANCE) / (size + HALF_SATURATION);
    const first = this.#index(station, offset);
    for (let at = first; at < first + 3; at++) {
      this.#gradients[at] = (this.#colours[at - 3] - this.#colours[at + 3]) * scale;
    }
  }
}

/** Edge strength from 0 to 1, for a difference in grey levels. */
export function strength(difference: number): number {
  return difference / (difference + HALF_SATURATION);
}

function length(a: number, b: number, c: number): number {
  return Math.sqrt(a * a + b * b + c * c);
}
