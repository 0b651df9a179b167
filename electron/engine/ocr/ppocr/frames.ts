import type { Alphabet } from '#shared/forms/fields';
import { inAlphabet } from '../reader';
import { bestPath } from './decode';
import { BLANK, type Frame } from './networks';

/** A line is Chinese if it has so many different characters of at least this probability. */
const CHINESE = { characters: 2, probability: 0.8 };

const CHINESE_CHARACTER = /[\u2e80-\u9fff]/u;

/** What the recogniser likes to write for plainer characters. */
const PLAIN: Partial<Record<string, string>> = { '×': 'x', '⁰': '0', '₀': '0', '∶': ':', '−': '-', '′': "'" };

/** Outside Chinese, its characters are misread dashes and letters, and its full-width forms are the usual ones. */
export function inOwnScript(frames: readonly Frame[]): readonly Frame[] {
  const sure = bestPath(frames).filter(
    ({ text, probability }) => probability >= CHINESE.probability && CHINESE_CHARACTER.test(text),
  );
  if (new Set(sure.map(({ text }) => text)).size >= CHINESE.characters) return frames;
  return respelled(frames, (text) => {
    if (CHINESE_CHARACTER.test(text)) return undefined;
    return PLAIN[text] ?? (/[\uff00-\uffef①-⑳]/u.test(text) ? text.normalize('NFKC') : text);
  });
}

export function restrictedTo(alphabet: Alphabet, frames: readonly Frame[]): Frame[] {
  return respelled(frames, (text) => inAlphabet(text, alphabet));
}

/** What is ruled out is not shared among the rest, so that a character that was forced stays doubtful. */
function respelled(frames: readonly Frame[], spell: (text: string) => string | undefined): Frame[] {
  return frames.map((frame) => {
    const kept = new Map<string, number>();
    for (const [text, probability] of frame) {
      const spelling = text === BLANK ? text : spell(text);
      if (spelling !== undefined) kept.set(spelling, (kept.get(spelling) ?? 0) + probability);
    }
    return kept;
  });
}
