import type { Alphabet } from '#shared/forms/fields';
import { isDeepStrictEqual } from 'node:util';
import { longSide } from '#shared/maths/geometry';
import { allWords, type PageText, type Word } from '#shared/text/page-text';
import { resize } from '../../imaging/resize';
import { readText } from './index';
import { inAlphabet, type PageToRead, type Reader } from './reader';
import { withLinesReread } from './reread';

export const tesseractReader: Reader = {
  async draft(page, first) {
    const text = await readWhole(page, first);
    return {
      text,
      async finish(languages) {
        const whole = isDeepStrictEqual(languages, first) ? text : await readWhole(page, languages);
        return withLinesReread(whole, await page.original(), languages);
      },
    };
  },

  async readLine(picture, { languages, alphabet }) {
    const words = allWords(await readText(picture, { languages, layout: 'line' }));
    return alphabet ? words.map((word) => spelledIn(alphabet, word)).filter(({ text }) => text !== '') : words;
  },
};

async function readWhole(page: PageToRead, languages: readonly string[]): Promise<PageText> {
  const gray = await page.gray();
  return readText(longSide(page.size) > longSide(gray) ? resize(gray, page.size) : gray, { languages });
}

/** A word that holds what can be no character of the alphabet has been misread. */
function spelledIn(alphabet: Alphabet, word: Word): Word {
  const characters = Array.from(word.text, (character) => inAlphabet(character, alphabet));
  return { ...word, text: characters.join(''), confidence: characters.includes(undefined) ? 0 : word.confidence };
}
