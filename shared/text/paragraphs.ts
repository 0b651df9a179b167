import { boxAround, type Box } from '../maths/geometry';
import { lineText, needsSpace, type PageText, type TextLine } from './page-text';
import { phrasesOf } from './phrases';
import { RIGHT_TO_LEFT } from './writing-systems';

/** A column whose longest line has fewer characters is a list or an address. */
const PROSE_LENGTH = 28;

/** The next line of a paragraph starts at most this many heights lower. */
const WIDEST_STEP = 2.4;

/** Lines may end this share of their column's width short, as a reader's boxes are not exact. */
const SLACK = 0.06;

const LIST_MARK = /^([•▪◦*–-]|\(?\d{1,2}[.)]|\(?[a-z]\))\s/;

/** The text with each paragraph of prose on one line. Lists, addresses and rows keep their lines. */
export function flowingText({ lines }: PageText): string {
  const blocks: TextLine[][] = [];
  lines.forEach((line, at) => {
    if (at === 0 || line.startsParagraph || !isJustUnder(line, lines[at - 1])) blocks.push([]);
    blocks[blocks.length - 1].push(line);
  });
  return blocks.map(flowingBlock).join('\n\n');
}

/** Runs two lines together. A hyphen goes if it only broke a word, as far as the two halves can tell. */
export function joinLines(first: string, second: string): string {
  if (!/\p{L}[-‐\u00ad]$/u.test(first)) return first + (needsSpace(first, second) ? ' ' : '') + second;
  const isBreak = /(^|[^\p{L}-])\p{L}*\p{Ll}.$/u.test(first) && /^\p{Ll}+(?![\p{L}-])/u.test(second);
  if (/^(and|or|und|oder|en|of)\s/.test(second)) return `${first} ${second}`;
  return (isBreak ? first.slice(0, -1) : first) + second;
}

function flowingBlock(block: readonly TextLine[]): string {
  const column = boxAround(block.map(boxOf));
  const isProse = block.some(
    (line) => lineText(line).length >= PROSE_LENGTH || !needsSpace(lineText(line), lineText(line)),
  );
  return block.slice(1).reduce((text, line, at) => {
    const wraps = isProse && hasWrapped(block[at], line, column);
    return wraps ? joinLines(text, lineText(line)) : `${text}\n${lineText(line)}`;
  }, lineText(block[0]));
}

/** A line has wrapped if the next word had no room on it. */
function hasWrapped(line: TextLine, next: TextLine, [left, , width]: Box): boolean {
  if ([line, next].some((one) => phrasesOf({ lines: [one] }).length > 1) || LIST_MARK.test(lineText(next)))
    return false;
  const [x, , across] = boxOf(line);
  const room = RIGHT_TO_LEFT.test(lineText(line)) ? x - left : left + width - x - across;
  return room < next.words[0].box[2] + SLACK * width;
}

function isJustUnder(line: TextLine, above: TextLine): boolean {
  const [[x, y, width, height], [left, top, across]] = [boxOf(line), boxOf(above)];
  return y > top && y - top < WIDEST_STEP * height && x < left + across && left < x + width;
}

function boxOf({ words }: TextLine): Box {
  return boxAround(words.map(({ box }) => box));
}
