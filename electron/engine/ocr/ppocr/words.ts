import { mean } from '#shared/maths/statistics';
import { needsSpace, type Word } from '#shared/text/page-text';
import type { Character } from './decode';
import { widestGap, type Span } from './gaps';
import { FRAME_STEP, LINE_HEIGHT } from './networks';

/** The band of a strip that a word's box covers, from the top of a capital to the tail of a "y". In its pixels. */
const BAND = { top: 0.17 * LINE_HEIGHT, height: 0.7 * LINE_HEIGHT };

/**
 * A gap of so many pitches is a space. In a receipt's type, a point or an "l" has a whole pitch and leaves most of it
 * empty.
 */
const SPACE = { other: 0.9, inLetters: 1.3, besidePoint: 1.6 };

/** The usual distance from one character to the next, in the strip's pixels. The widest steps are spaces. */
export function pitchOf(characters: readonly Character[]): number {
  const steps = characters.slice(1).map((next, at) => FRAME_STEP * (next.first - characters[at].first));
  return mean(steps.sort((a, b) => a - b).slice(0, Math.ceil(0.8 * steps.length)));
}

/** A line's words, with boxes that end where their ink does, in the strip's pixels. */
export function wordsOf(characters: readonly Character[], gaps: readonly Span[]): Word[] {
  const pitch = pitchOf(characters) || LINE_HEIGHT / 2;
  const groups: Character[][] = [];
  characters.forEach((character, at) => {
    if (character.text === ' ') return;
    if (at === 0 || isBreak(characters[at - 1], character, gaps, pitch)) groups.push([]);
    groups[groups.length - 1].push(character);
  });
  return groups.map((group, at) => {
    const [first, last] = [middleOf(group[0]), middleOf(group[group.length - 1])];
    const [before, after] = [at > 0 ? groups[at - 1].at(-1) : undefined, groups.at(at + 1)?.[0]];
    const from = Math.max(first - 1.5 * pitch, before ? middleOf(before) : 0);
    const to = Math.min(last + 1.5 * pitch, after ? middleOf(after) : Infinity);
    const start = widestGap(gaps, from, first)?.[1] ?? first - pitch / 2;
    const end = widestGap(gaps, last, to)?.[0] ?? last + pitch / 2;
    return {
      text: group.map(({ text }) => text).join(''),
      confidence: Math.min(...group.map(({ probability }) => probability)),
      box: [start, BAND.top, Math.max(end - start, pitch / 3), BAND.height],
    };
  });
}

/** The recogniser drops spaces, most often between columns and figures. */
function isBreak(before: Character, after: Character, gaps: readonly Span[], pitch: number): boolean {
  if (before.text === ' ' || !needsSpace(before.text, after.text)) return true;
  const [from, to] = [middleOf(before), middleOf(after)];
  const [start, end] = widestGap(gaps, from, to) ?? [0, 0];
  const pair = before.text + after.text;
  const least = /[.,:;'|!]/.test(pair) ? SPACE.besidePoint : /\p{L}{2}/u.test(pair) ? SPACE.inLetters : SPACE.other;
  return Math.min(end, to) - Math.max(start, from) > least * pitch;
}

function middleOf({ first, last }: Character): number {
  return ((first + last + 1) / 2) * FRAME_STEP;
}
