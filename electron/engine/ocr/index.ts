import type { Box, Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { quantile } from '#shared/maths/statistics';
import type { PageText, TextLine } from '#shared/text/page-text';
import { luma } from '../../imaging/channels';
import { runTesseract, type Edges, type Layout, type RawLine } from './tesseract';

/**
 * Boxes are rounded to four decimals of the page. That is a third of a pixel at 300 dpi, and halves their stored size.
 */
const PRECISION = 1e4;

/** A table's rule that stands close to a figure is read as a bracket or a bar. */
const FIGURE_IN_CELL = /^[[|]?(\d(?:[\d.,]*\d)?)[\]|]?$/;

interface ReadOptions {
  languages?: readonly string[];
  /** A whole page with columns and pictures, one block of text, a single line, or a line that is cut to its letters. */
  layout?: Layout;
}

/** Reads the text in a picture. Letters should be 20 to 60 pixels tall, with a white margin around them. */
export async function readText(picture: Raster, options: ReadOptions = {}): Promise<PageText> {
  const { languages = ['eng'], layout = 'page' } = options;
  const paragraphs = await runTesseract(luma(picture), languages, layout);
  const lines = paragraphs.flatMap((paragraph) =>
    paragraph
      .map((line) => toLine(line, picture))
      .filter(({ words }) => words.length > 0)
      .map((line, index) => (index === 0 ? { ...line, startsParagraph: true } : line)),
  );
  return { lines };
}

function toLine(line: RawLine, page: Size): TextLine {
  const words = line.words.filter(({ text }) => text.trim() !== '');
  const atLineHeight = lineHeightBoxes({ ...line, words });
  const hasBrackets = /\[.*\]/.test(words.map(({ text }) => text).join(''));
  const withoutRules = (text: string): string => (hasBrackets ? text : text.replace(FIGURE_IN_CELL, '$1'));
  return {
    words: words.map(({ text, confidence, bbox }) => ({
      text: withoutRules(text.replace(/\p{Bidi_Control}/gu, '').trim()),
      confidence: confidence / 100,
      box: inShares(toBox(atLineHeight(bbox)), page),
    })),
  };
}

/** Gives "an" the height of "thy" beside it, so that a line is marked and selected as one even band. */
function lineHeightBoxes({ baseline, words }: RawLine): (word: Edges) => Edges {
  const slope = (baseline.y1 - baseline.y0) / (baseline.x1 - baseline.x0);
  if (!(Math.abs(slope) < 1)) return (word) => word;
  const baseUnder = ({ x0, x1 }: Edges): number => baseline.y0 + slope * ((x0 + x1) / 2 - baseline.x0);
  // The upper quartile, and not the maximum: Tesseract sometimes joins a word to a speck or a rule.
  const boxes = words.map(({ bbox }) => bbox);
  const reach = (measure: (word: Edges) => number): number => quantile(boxes.map(measure), 0.75);
  const [ascent, descent] = [reach((word) => baseUnder(word) - word.y0), reach((word) => word.y1 - baseUnder(word))];
  return (word) => ({
    ...word,
    y0: Math.min(word.y0, baseUnder(word) - ascent),
    y1: Math.max(word.y1, baseUnder(word) + descent),
  });
}

function toBox({ x0, y0, x1, y1 }: Edges): Box {
  return [x0, y0, x1 - x0, y1 - y0];
}

export function inShares([x, y, across, down]: Box, { width, height }: Size): Box {
  const share = (pixels: number, side: number): number => Math.round((pixels / side) * PRECISION) / PRECISION;
  return [share(x, width), share(y, height), share(across, width), share(down, height)];
}
