import { centreOf } from '../maths/geometry';
import { isJustUnder } from '../text/phrases';
import { bestBy, placeOf, type Passage, type Place } from './ballot';
import { signBetween } from './currency';
import { wordsIn } from './spelling';
import { roleOf, type Role } from './vocabulary/amounts';

/** Whole units, perhaps in groups of three or as lakhs, or none as in ".50"; then two decimals, or a dash for none. */
const NUMBER =
  /(?<!\d|\d[.,:/-])(-(?=\S)(?<![\p{L}-]-))?(\d{1,3}(?:[.,'’]\d{3}|,\d\d(?=,\d))+|\d{1,3}(?: \d{3})+(?=[.,]\d\d|\D*$)|\d{1,7}|(?<![^\s\p{Sc}])(?=\.\d\d))(?:(?:[.,] ?| [.,])(\d\d)|([.,:]-))?(?!\d|[.,:/-]\d| ?%)(-(?!\S))?/gu;

/** In lines' heights: how far up or down from an amount the middle of its label may lie. Receipts curl. */
const ROW_REACH = 0.65;

/** More words than this before an amount are a sentence, and only the last of them are its label. */
const LABEL_WORDS = 6;

/** A sum of money as it is printed, or a number that could be one. */
export interface Amount {
  /** In hundredths, never negative. */
  cents: number;
  isNegative: boolean;
  /** It has decimals or a currency's sign, as a count or a code has not. */
  isPrice: boolean;
  sign?: string;
  role?: Role;
  /** The phrase that starts its row, which the amounts of one row share. */
  row: Passage;
  /** Of its type, as a share of the page. */
  height: number;
  place: Place;
}

/** From the top of the page down. */
export function amountsOn(page: readonly Passage[]): Amount[] {
  return page
    .toSorted((a, b) => centreOf(a.box)[1] - centreOf(b.box)[1])
    .flatMap((passage) => Array.from(passage.text.matchAll(NUMBER), (match) => amountOf(match, passage, page)))
    .filter(({ isPrice, role }) => isPrice || role);
}

function amountOf(match: RegExpExecArray, passage: Passage, page: readonly Passage[]): Amount {
  const [printed, minus, units, decimals, dash, lateMinus] = match;
  const [before, after] = [passage.text.slice(0, match.index), passage.text.slice(match.index + printed.length)];
  const row = rowBefore(passage, page);
  const lead = [...row.map(({ text }) => text), before].join(' ');
  const sign = signBetween(lead, after);
  const isPrice = Boolean(decimals || dash || sign);
  // A bare number that anything follows is a count, as in "Total 3 items".
  const role = isPrice || !/[\p{L}\p{N}]/u.test(after) ? roleAmong(lead, passage, page) : undefined;
  return {
    cents: 100 * Number(units.replace(/\D/g, '')) + Number(decimals || 0),
    isNegative: Boolean(minus || lateMinus) || /-\p{Sc}$/u.test(before),
    isPrice,
    sign,
    role,
    row: row.at(0) ?? passage,
    height: passage.height,
    place: placeOf(passage, match.index, printed.length),
  };
}

/** The phrases to its left, followed one by one so that the row may slope. */
function rowBefore(passage: Passage, page: readonly Passage[]): Passage[] {
  const [x, y] = [passage.box[0], centreOf(passage.words[0].box)[1]];
  const drift = ({ words, height }: Passage): number =>
    Math.abs(centreOf(words[words.length - 1].box)[1] - y) / Math.max(height, passage.height);
  const beside = page.filter((other) => centreOf(other.box)[0] < x && other.box[0] < x && drift(other) < ROW_REACH);
  if (beside.length === 0) return [];
  const nearest = bestBy(beside, ({ box }) => box[0] + box[2]);
  const stacked = beside.filter(({ box }) => box[0] + box[2] > nearest.box[0]);
  const previous = bestBy(stacked, (other) => -drift(other));
  return [...rowBefore(previous, page), previous];
}

/** By the words nearest before it. An amount with none has the heading above it, as in a box on an invoice. */
function roleAmong(lead: string, passage: Passage, page: readonly Passage[]): Role | undefined {
  const labels = lead.split(/[\d ][.,]\d\d(?! ?%)/).map((part) => part.trim().split(' ').slice(-LABEL_WORDS).join(' '));
  const own = labels.map(roleOf).findLast(Boolean);
  if (own || wordsIn(lead).some((word) => !signBetween(word, ''))) return own;
  const heading = page.findLast((upper) => isJustUnder(passage, upper));
  return heading && !/\d/.test(heading.text) ? roleOf(heading.text) : undefined;
}
