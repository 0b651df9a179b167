import { isWiped, typedText, type Mark } from '#shared/marks/mark';
import { centreOf, contains } from '#shared/maths/geometry';
import { keepWords, type PageText } from '#shared/text/page-text';

/** The text without the words that are wiped, and with each line that was typed after the last that starts no lower. */
export function withTypedMarks(text: PageText, marks: readonly Mark[]): PageText {
  if (marks.length === 0) return text;
  const typed = keepWords(typedText(marks), ({ box }) => contains([0, 0, 1, 1], centreOf(box)));
  const lines = typed.lines.reduce(
    (all, line) => {
      const [, middle] = centreOf(line.words[0].box);
      return all.toSpliced(all.findLastIndex(({ words }) => words[0].box[1] <= middle) + 1, 0, line);
    },
    keepWords(text, (word) => !isWiped(word, marks)).lines,
  );
  return { ...text, lines };
}
