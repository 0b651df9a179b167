import { terms } from '#shared/facts/spelling';
import { widened } from '#shared/maths/geometry';
import type { Block } from './blocks';
import { leadingNumber } from './names';
import type { Surroundings } from './questions';
import { shareIn } from './sheet';

const EXAMPLE = terms(`example* sample* legend like_this how_to beispiel* exemple* ejemplo* esempi* exemplo* voorbeeld*
  correct_mark* incorrect_mark* wrong_mark* correct_method wrong_method correct_way wrong_way right_way`);

/** These may be a question's options too. */
const VERDICT = terms('correct* incorrect* right wrong not_this richtig falsch juste faux giusto sbagliato goed fout');

const MOST_ROWS = 3;

/** Millimetres to its words. */
const REACH = { left: 25, above: 7, right: 7, below: 4 };

/** In a legend, some bubbles have this much more of their middle inked than others. */
const MARKED = 0.3;

/** Whether these bubbles only show how to mark one. */
export async function isLegend({ box, rows }: Block, { sheet, captions }: Surroundings): Promise<boolean> {
  if (rows.length > MOST_ROWS) return false;
  const sides = Object.keys(REACH) as (keyof typeof REACH)[];
  const [left, ...others] = await Promise.all(
    sides.map((side) => captions.text(captions.beside(box, side, REACH[side]))),
  );
  if (leadingNumber(left) !== undefined) return false;
  const isLabel = (text: string): boolean => !text.includes('?') && text.split(' ').length <= 6;
  const labels = [left, ...others].filter(isLabel);
  const inked = rows.flat().map((bubble) => shareIn(sheet.ink, widened(bubble, -0.25 * bubble[3])));
  const isMarked = Math.max(...inked) - Math.min(...inked) > MARKED || Math.min(...inked) > MARKED;
  return labels.some((label) =>
    isMarked ? EXAMPLE.occurIn(label) || VERDICT.occurIn(label) : label === left && EXAMPLE.begin(label),
  );
}
