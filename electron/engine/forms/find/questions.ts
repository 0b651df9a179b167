import { boxesOf, MOST_OPTIONS, type Field } from '#shared/forms/fields';
import { boxAround, centreOf, contains, overlaps, widened, type Box } from '#shared/maths/geometry';
import { spread } from '#shared/maths/statistics';
import type { Block } from './blocks';
import type { Captions } from './captions';
import { asSequence, isLettered, lettersRun, readLetters, usualValues } from './lettering';
import { asName, distinctValues, leadingNumber } from './names';
import type { Sheet } from './sheet';

/** Millimetres from a bubble to its label, from a row to its question, and from a block to its heading. */
const REACH = { label: 7, question: 130, heading: 14 };

/** Lines above a list among which its heading is looked for. */
const HEADING_LINES = 4;

/** The numbers of this many rows are read. The rest follow from them. */
const SAMPLED_ROWS = 5;

/** How many options a column of digits or of letters has, with or without one for a space. */
const ALPHABET_SIZES = [10, 11, 26, 27];

export interface Surroundings {
  sheet: Sheet;
  captions: Captions;
  /** Every block on the sheet. */
  blocks: readonly Block[];
}

/** A block's fields, in the sheet's pixels. One without a caption has an empty name. */
export async function fieldsOfBlock(block: Block, around: Surroundings): Promise<Field[]> {
  const { rows, columns } = block;
  if (Math.max(rows.length, columns.length) > MOST_OPTIONS) return [];
  const isBare = !isLettered(block, around.sheet);
  // A ring that stands alone is more often a letter, a bullet or an example than a question.
  const hasLike = around.blocks.some(
    (other) => other.rows.length > 1 && other.rows[0][0][2].toFixed() === rows[0][0][2].toFixed(),
  );
  const isWanted = isBare && (!block.isRound || (hasLike && hasLabels(block, around)));
  if (rows.length === 1 && columns.length === 1 && !isWanted) return [];
  if (columns.length === 1 && (isBare || hasLabels(block, around))) return list(block, around);
  return (await runsDown(block, around)) ? columnQuestions(block, around) : rowQuestions(block, around);
}

function hasLabels({ rows }: Block, { captions }: Surroundings): boolean {
  return rows.every(([box]) => captions.beside(box, 'right', REACH.label));
}

async function runsDown(block: Block, around: Surroundings): Promise<boolean> {
  const { sheet, captions } = around;
  const { rows, columns } = block;
  if (rows.length === 1 || columns.length === 1) return rows.length > 1;
  const letters = isLettered(block, sheet) && lettersRun(block, sheet);
  if (letters) return letters === 'columns';
  if (!ALPHABET_SIZES.includes(Math.max(...columns.map(({ length }) => length)))) return false;
  // Ten rows may be ten questions or the ten digits. Questions have the longer labels.
  const last = questionBeside(rows[rows.length - 1][0], around);
  return !last || (last[2] < 1.2 * last[3] && !/\d\d/.test(await captions.text(last)));
}

/** Entries one under another, each with its words beside it. */
async function list(block: Block, around: Surroundings): Promise<Field[]> {
  const { captions } = around;
  const [boxes] = block.columns;
  const labels = await labelsOf(boxes, captions);
  const heading = await headingOf(block, around);
  const isQuestion = block.isRound || /[?:]$|\d/.test(heading);
  if (boxes.length === 1 || !isQuestion)
    return boxes.map((box, index) => ({ name: labels[index], type: 'checkbox', box }));
  return [choice(asName(heading), boxes, asValues(labels), block.isRound)];
}

async function labelsOf(boxes: readonly Box[], captions: Captions): Promise<string[]> {
  const labels = (['right', 'left', 'above'] as const)
    .map((side) => boxes.map((box) => captions.beside(box, side, REACH.label)))
    .reduce((a, b) => (new Set(b.filter(Boolean)).size > new Set(a.filter(Boolean)).size ? b : a));
  return Promise.all(labels.map(async (label) => asName(await captions.text(label))));
}

/** The boldest of the lines right above. */
async function headingOf({ box }: Block, { sheet, captions }: Surroundings): Promise<string> {
  const lines: Box[] = [];
  for (let under = widened(box, 3 * sheet.mm, 0); lines.length < HEADING_LINES;) {
    const line = captions.beside(under, 'above', lines.length === 0 ? REACH.heading : 3);
    if (!line || lines.includes(line)) break;
    lines.push(line);
    under = [under[0], line[1], under[2], line[3]];
  }
  for (const line of lines.sort((a, b) => captions.weight(b) - captions.weight(a))) {
    const text = await captions.text(line);
    if (/[\p{L}\p{N}]{2}/u.test(text)) return text;
  }
  return '';
}

/** Columns that spell something out, such as a name or a candidate's number. */
async function columnQuestions(block: Block, around: Surroundings): Promise<Field[]> {
  const { columns } = block;
  const heading = asName(await headingOf(block, around));
  const values = await valuesOf(block, columns, around);
  if (columns.length === 1) return [choice(heading, columns[0], values[0], true)];
  const spells = columns.some(({ length }) => ALPHABET_SIZES.includes(length));
  return columns
    .map((boxes, index) => ({
      ...choice('', boxes, values[index], true),
      ...(spells && { partOf: heading }),
    }))
    .filter((field) => boxesOf(field).length > 1);
}

async function rowQuestions(block: Block, around: Surroundings): Promise<Field[]> {
  const values = await valuesOf(block, block.rows, around);
  const names = await rowNames(block, around);
  const fields = block.rows.map((boxes, index) => choice(names[index], boxes, values[index], block.isRound));
  return fields.filter((field) => boxesOf(field).length > 1);
}

async function rowNames(block: Block, around: Surroundings): Promise<string[]> {
  const { captions } = around;
  const labels = block.rows.map(([first]) => questionBeside(first, around));
  const offsets = await Promise.all(
    spread([...labels.entries()], SAMPLED_ROWS).map(
      async ([row, label]) => (leadingNumber(await captions.text(label)) ?? NaN) - row,
    ),
  );
  const votes = (offset: number): number => offsets.filter((other) => other === offset).length;
  const first = offsets.find((offset) => offset > 0 && votes(offset) >= Math.min(2, offsets.length));
  if (first !== undefined) return labels.map((_, row) => `q${first + row}`);
  if (labels.length === 1 && !labels[0]) return [asName(await headingOf(block, around))];
  return Promise.all(labels.map(async (label) => asName(await captions.text(label))).map(withoutBareNumber));
}

/** Drops a name that is only a number: its neighbours did not confirm it, so it was misread. */
async function withoutBareNumber(name: Promise<string>): Promise<string> {
  return /\p{L}{2}/u.test(await name) ? name : '';
}

/** The words that begin a row, unless other bubbles come between. */
function questionBeside(first: Box, { captions, blocks }: Surroundings): Box | undefined {
  const label = captions.beside(first, 'left', REACH.question);
  const way =
    label &&
    boxAround([
      [label[0], centreOf(first)[1], 1, 1],
      [first[0] - first[2] / 2, centreOf(first)[1], 1, 1],
    ]);
  if (!way || blocks.some(({ box }) => overlaps(box, way) && !contains(box, centreOf(first)))) return undefined;
  return label;
}

/** For each question: its letters, the words beside or over its bubbles, or else the usual ones. */
async function valuesOf(block: Block, questions: readonly Box[][], around: Surroundings): Promise<string[][]> {
  const { sheet, captions } = around;
  const ofLength = new Map<number, Promise<string[]>>();
  const shared = async (alike: Box[][]): Promise<string[]> => {
    if (isLettered(block, sheet)) return readLetters(alike, sheet);
    const side = questions === block.rows ? 'above' : 'left';
    const heads = alike[0].map((box) => captions.beside(box, side, REACH.label));
    if (heads.includes(undefined) || new Set(heads).size < heads.length) return usualValues(heads.length);
    return asValues(await Promise.all(heads.map(async (head) => asName(await captions.text(head)))));
  };
  const values: string[][] = [];
  for (const boxes of questions) {
    const { length } = boxes;
    if (questions === block.rows && hasLabelsBetween(boxes, around)) {
      values.push(asValues(await labelsOf(boxes, captions)));
      continue;
    }
    const known = ofLength.get(length) ?? shared(questions.filter((other) => other.length === length));
    ofLength.set(length, known);
    values.push(await known);
  }
  return values;
}

function hasLabelsBetween([first, second]: readonly (Box | undefined)[], { captions }: Surroundings): boolean {
  const label = first && captions.beside(first, 'right', REACH.label);
  return label !== undefined && second !== undefined && label[0] < second[0];
}

/** Labels of a letter or two are likely to follow a sequence. */
function asValues(labels: readonly string[]): string[] {
  return distinctValues(labels.every(({ length }) => length <= 2) ? asSequence(labels) : labels);
}

function choice(name: string, boxes: readonly Box[], values: readonly string[], chooseOne: boolean): Field {
  const options = boxes.map((box, index) => ({ value: values[index], box }));
  return { name, type: 'choice', options, ...(chooseOne && { chooseOne }) };
}
