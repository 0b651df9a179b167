const WRITTEN_WITHOUT_SPACES = ['Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar'];

export const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/**
 * For a character class: the scripts that have no spaces between words. Korean has them. By `sc` it holds each script's
 * own characters, and by `scx` also the punctuation that it shares. The library's search index is made with it.
 */
export function unspaced(property: 'sc' | 'scx'): string {
  return WRITTEN_WITHOUT_SPACES.map((script) => String.raw`\p{${property}=${script}}`).join('');
}
