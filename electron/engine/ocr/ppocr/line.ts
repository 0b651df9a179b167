import { clamp } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, median } from '#shared/maths/statistics';
import type { Word } from '#shared/text/page-text';
import { applyLut } from '../../../imaging/arithmetic';
import { histogramOf, percentile } from '../../../imaging/histogram';
import type { Prefix } from '../lexicon';
import type { Line } from '../lines/line';
import { cutStrip, type Strip } from '../lines/strip';
import { bestPath, likeliestWords, type Character } from './decode';
import { inOwnScript } from './frames';
import { inkOf, type LineInk } from './gaps';
import { withLetterO } from './lookalikes';
import { LINE_HEIGHT, type Frame, type Networks } from './networks';
import { pitchOf, wordsOf } from './words';

/** In body heights: how far a strip reaches from its line's middle, and beyond its ends. */
const [REACH, OVERHANG] = [1.1, 0.5];

/** The shares of a strip's levels that are stretched to black and to white, by at most the gain. */
const LEVELS = { black: 0.01, white: 0.95, mostGain: 4 };

/** The recogniser reads best at this many pixels a character. It drops letters and spaces from wide writing. */
const BEST_PITCH = 17;

/** How far letters may be narrowed or widened, and the least change that is worth another reading. */
const STRETCH = { min: 0.5, max: 1.5, leastChange: 0.15 };

/** Fewer characters say little about their pitch. */
const LEAST_CHARACTERS = 4;

/** A line with a character that is less likely than this may gain from another reading. */
const SURE = 0.9;

/** All that the recogniser has made of a line. */
export interface SeenLine {
  line: Line;
  strip: Strip;
  ink: LineInk;
  frames: readonly Frame[];
  /** By the best path. */
  characters: Character[];
}

/** Reads a page's lines, each at about the width that suited those before it. */
export class LineRecognizer {
  readonly #stretches: number[] = [];

  constructor(
    private readonly networks: Networks,
    private readonly page: Raster,
  ) {}

  async see(line: Line): Promise<SeenLine> {
    const usual = median(this.#stretches) || 1;
    const seen = await this.#seeAt(line, usual);
    if (seen.characters.length < LEAST_CHARACTERS) return seen;
    const stretch = clamp((usual * BEST_PITCH) / pitchOf(seen.characters), STRETCH.min, STRETCH.max);
    this.#stretches.push(stretch);
    const isSure = seen.characters.every(({ probability }) => probability >= SURE);
    return isSure || Math.abs(stretch / usual - 1) < STRETCH.leastChange ? seen : this.#seeAt(line, stretch);
  }

  async #seeAt(line: Line, stretch: number): Promise<SeenLine> {
    const strip = cutStrip(this.page, line, {
      body: LINE_HEIGHT / 2 / REACH,
      reach: REACH,
      overhang: OVERHANG,
      stretch,
    });
    const frames = inOwnScript(await this.networks.recognize(withFullContrast(strip.picture)));
    return { line, strip, ink: inkOf(strip.picture), frames, characters: bestPath(frames) };
  }
}

/** Print in a shadow is as dark as its paper is elsewhere. */
export function withFullContrast(strip: Raster): Raster {
  const counts = histogramOf(strip.data);
  const [black, white] = [percentile(counts, LEVELS.black), percentile(counts, LEVELS.white)];
  const gain = Math.min(LEVELS.mostGain, 255 / (white - black));
  return applyLut(
    strip,
    Uint8ClampedArray.from({ length: 256 }, (_, level) => 255 - gain * (white - level)),
  );
}

export function certaintyOf({ characters }: Pick<SeenLine, 'characters'>): number {
  return mean(characters.map(({ probability }) => probability));
}

/** Their boxes are in the page's pixels. Without lexicons, they are as the network saw them. */
export function wordsOn({ strip, ink, frames, characters }: SeenLine, lexicons?: readonly Prefix[]): Word[] {
  const words = wordsOf(lexicons ? likeliestWords(frames, lexicons) : characters, ink.gaps);
  return words.map((word) => ({
    ...word,
    text: lexicons ? withLetterO(word.text, lexicons) : word.text,
    box: strip.onPage(word.box),
  }));
}
