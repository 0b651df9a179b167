import { clamp, type Quad, type Segment } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import { agreement } from './maps';
import type { Cover } from './model';
import { shareOfFrame, sidesOf, span } from './shapes';
import { strength, Strip } from './strip';

const STATIONS = 20;

/** Edges are sampled at this share of the page's diagonal, and contrast just beyond `REACH` such steps to each side. */
const PITCH = 1 / 300;
const REACH = 3;

/** The neutral score of a side outside the frame, which can be neither confirmed nor refuted. */
const UNSEEN_SIDE = 0.35;

/** What the picture and the model say for a quad, each from 0 to 1. */
export interface Evidence {
  /** How much of an edge runs along each side. */
  edges: number[];
  /** The contrast between inside and outside at each side. A printed rule has an edge, but paper on both sides. */
  contrasts: number[];
  /** The share of the frame that the quad covers. */
  size: number;
  /** Intersection over union with the model's page map, for each of its passes. */
  agreements: number[];
}

export function gatherEvidence(picture: Raster, quad: Quad, covers: readonly Cover[]): Evidence {
  const pitch = Math.max(1, span(quad) * PITCH);
  const sides = sidesOf(quad).map((side) => measureSide(picture, side, pitch));
  return {
    edges: sides.map(({ edge }) => edge),
    contrasts: sides.map(({ contrast }) => contrast),
    size: Math.min(1, shareOfFrame(quad, picture)),
    agreements: covers.map((cover) => agreement(cover, quad)),
  };
}

/** Ranks candidates from any detector. The model's opinion, where there is one, outweighs the edges. */
export function score(evidence: Evidence): number {
  const outline = outlineQuality(evidence);
  if (evidence.agreements.length > 0) return 0.8 * mean(evidence.agreements) + 0.2 * outline;
  // Of two equally clear outlines the outer is the page, and the inner is printed on it.
  return outline * evidence.size ** 0.2;
}

/**
 * How likely the quad is to need no correction. Each logistic is centred between right and wrong quads on real photos:
 * a right one agrees with the model to about 0.97, and has an outline quality of about 0.75.
 */
export function confidence(evidence: Evidence): number {
  const outline = outlineQuality(evidence);
  if (evidence.agreements.length === 0) return logistic(14 * (outline - 0.58));
  return logistic(30 * (mean(evidence.agreements) - 0.895) + 4 * (outline - 0.4));
}

/** A page needs all four sides, so the weakest counts as much as the four together. */
function outlineQuality({ edges, contrasts }: Evidence): number {
  const sides = edges.map((edge, index) => edge ** 0.6 * contrasts[index] ** 0.4);
  return (mean(sides) + Math.min(...sides)) / 2;
}

function measureSide(picture: Raster, side: Segment, pitch: number): { edge: number; contrast: number } {
  const strip = new Strip(picture, side, { stations: STATIONS, reach: REACH, pitch, taps: 1 });
  let [unseen, contrast, edge] = [0, 0, 0];
  for (let station = 0; station < STATIONS; station++) {
    if (!strip.isInFrame(station)) unseen += UNSEEN_SIDE / STATIONS;
    else contrast += strength(strip.difference(station, -REACH - 1, REACH + 1) || strip.difference(station, -1, 1));
  }
  // Each quarter may lie a pitch off the line, as the edge of real paper does.
  for (let first = 0; first < STATIONS; first += STATIONS / 4) {
    edge += Math.max(...[-1, 0, 1].map((offset) => strip.support(first, first + STATIONS / 4 - 1, offset, offset))) / 4;
  }
  return { edge: clamp(edge + unseen, 0, 1), contrast: clamp(contrast / STATIONS + unseen, 0, 1) };
}

function logistic(value: number): number {
  return 1 / (1 + Math.exp(-value));
}
