import { terms } from '#shared/facts/spelling';
import type { Alphabet, Field } from '#shared/forms/fields';
import { boxAround, centreOf, contains, overlaps, widened, type Box } from '#shared/maths/geometry';
import type { Captions } from './captions';
import { asName } from './names';
import { findShapes } from './shapes';
import { componentBoxes, shareIn, type Sheet } from './sheet';

// The places where people write: boxes, rows of cells with a letter in each, and lines. Lengths are in millimetres.

const BOX = { minHeight: 3.5, maxHeight: 70, minWidth: 13 };
const CELL = { minWidth: 3, wall: 2 };
const LINE = { minWidth: 15, maxThickness: 2, room: 6.5, under: 1 };

/** How far a caption may be from its field. */
const REACH = { left: 45, above: 6, below: 3 };

/** An area is empty if ink covers less than this share of it, which allows for dust. */
const EMPTY = 0.015;

const SIGNATURE = /sign|unterschrift|firma|handtekening|assinatura|thumb/i;

// What a caption says will be written.
const LETTERS = terms('*name *naam nom prenom nombre apellido* nome cognome city town capitals letters');
const FIGURES = terms('number *nummer numero no nr id roll date datum fecha dob phone tel* mobile zip plz year age');
const MIXED = terms('address street strasse adresse postcode iban bic mail email passport licence reference');
const BY_HAND = terms('student* pupil* candidate* roll capitals block');

/** In boxes as wide as they are high. */
const LONGEST_NUMBER = 10;

/** The insides of all ruled boxes, and the combs: rows of small cells that take one letter each. */
export function findBoxes({ ink, mm }: Sheet, bubbles: readonly Box[]): { boxes: Box[]; combs: Box[] } {
  const holes = findShapes(ink, CELL.minWidth * mm)
    .filter(({ isHole, fullness, solidity }) => isHole && fullness > 0.88 && solidity > 0.9)
    .map(({ box }) => box)
    .filter((box) => box[3] >= BOX.minHeight * mm && box[3] <= BOX.maxHeight * mm)
    .filter((box) => !bubbles.some((bubble) => overlaps(box, bubble)));
  const rows: Box[][] = [];
  for (const cell of holes.filter((box) => box[2] < BOX.minWidth * mm).sort((a, b) => a[0] - b[0])) {
    const reach = widened(cell, CELL.wall * mm, -0.4 * cell[3]);
    const row = rows.find((cells) => overlaps(cells[cells.length - 1], reach));
    if (row) row.push(cell);
    else rows.push([cell]);
  }
  return {
    boxes: holes.filter((box) => box[2] >= BOX.minWidth * mm),
    combs: rows.filter(({ length }) => length > 1).map((cells) => widened(boxAround(cells), 0.3 * mm)),
  };
}

/** A field for a box that is empty, or that holds only its caption. */
export async function fieldInBox(box: Box, sheet: Sheet, captions: Captions): Promise<Field[]> {
  const { mm, ink, rules } = sheet;
  const isEmpty = (place: Box): boolean => {
    const inner = widened(place, -0.8 * mm);
    return shareIn(ink, inner) - shareIn(rules.across, inner) < EMPTY;
  };
  const inside = captions.in(widened(box, -0.5 * mm));
  if (inside.length === 0) return isEmpty(box) ? [await fieldAt(widened(box, 0.3 * mm), captions)] : [];

  const [x, y, width, height] = box;
  const [left, top, across, down] = boxAround(inside);
  const text = inside.length === 1 ? await captions.text(inside[0]) : '';
  const under: Box = [x, top + down + 0.3 * mm, width, y + height - top - down - 0.3 * mm];
  const after: Box = [left + across + mm, y, x + width - left - across - mm, height];
  const hasRoomUnder = under[3] >= Math.max(1.3 * BOX.minHeight * mm, 2 * (top - y));
  const hasRoomAfter = text.endsWith(':') && after[2] >= BOX.minWidth * mm;
  const place = hasRoomUnder ? under : hasRoomAfter ? after : undefined;
  return place && text !== '' && isEmpty(place) ? [named(text, place)] : [];
}

/** A row of boxes is filled in by hand. Where its caption does not say with what, a long one is for a name. */
export async function fieldInComb(box: Box, captions: Captions): Promise<Field> {
  const field = await fieldAt(box, captions);
  if (field.type !== 'text' || MIXED.occurIn(field.name)) return field;
  return { ...field, alphabet: alphabetFor(field.name) ?? (box[2] > LONGEST_NUMBER * box[3] ? 'capitals' : 'digits') };
}

async function fieldAt(box: Box, captions: Captions): Promise<Field> {
  const caption = captions.beside(box, 'left', REACH.left) ?? captions.beside(box, 'above', REACH.above);
  return named(await captions.text(caption), box);
}

/** A line to write on has free ends, room above it, and a caption before or under it. */
export async function fieldsOnLines(sheet: Sheet, captions: Captions, taken: readonly Box[]): Promise<Field[]> {
  const { mm, rules, ink } = sheet;
  const fields: Field[] = [];
  for (const [x, y, width, height] of componentBoxes(rules.across)) {
    const isThin = height < LINE.maxThickness * mm + 0.02 * width;
    const ends = [x, x + width].map((end) => widened([end, y, 0, height], mm));
    if (width < LINE.minWidth * mm || !isThin || ends.some((end) => shareIn(rules.down, end) > 0)) continue;

    const lowest = Math.max(
      ...captions.in([x + 2 * mm, y - LINE.room * mm, width - 2 * mm, LINE.room * mm]).map((box) => box[1] + box[3]),
    );
    const top = Math.max(0, y - LINE.room * mm, lowest + 0.3 * mm);
    const room: Box = [x, top, width, y - top];
    if (room[3] < BOX.minHeight * mm || shareIn(ink, widened(room, -0.6 * mm)) > EMPTY) continue;
    if (taken.some((box) => contains(box, centreOf(room)))) continue;

    const caption =
      captions.beside([x + mm, y - 4 * mm, width, 4 * mm], 'left', REACH.left) ??
      (width < ink.width / 2 ? captions.beside([x, y, width, height], 'below', REACH.below) : undefined);
    if (caption) fields.push(named(await captions.text(caption), [x, top, width, y + height + LINE.under * mm - top]));
  }
  return fields;
}

function named(caption: string, box: Box): Field {
  const name = asName(caption);
  if (SIGNATURE.test(caption)) return { name, type: 'image', box };
  const alphabet = BY_HAND.occurIn(caption) ? alphabetFor(caption) : undefined;
  return { name, type: 'text', box, ...(alphabet && { alphabet }) };
}

function alphabetFor(caption: string): Alphabet | undefined {
  return LETTERS.occurIn(caption) ? 'capitals' : FIGURES.occurIn(caption) ? 'digits' : undefined;
}
