import { labelOf, type Folio, type ReadFolio } from './folios';

/** A number is believed if another, within so many pages, counts on from it. Years and chapters do not. */
const REACH = 4;

/** One that stands alone is believed if it is read this surely and is this near to its neighbours', as a swapped page's is. */
const ALONE = { confidence: 0.9, pagesOff: 4 };

export interface Break {
  /** The page, from 0, at which the count goes wrong. */
  at: number;
  text: string;
}

interface Anchor extends Folio {
  at: number;
}

/** Each page's printed number, or the one that its neighbours imply, and where the count breaks. */
export function numberPages(read: readonly (readonly ReadFolio[])[]): {
  folios: (Folio | undefined)[];
  breaks: Break[];
} {
  const anchors = anchorsIn(read);
  const breaks = anchors.slice(1).flatMap((after, index) => breakBetween(anchors[index], after) ?? []);
  const folios = read.map((_, at) => {
    const [before, after] = [anchors.findLast((anchor) => anchor.at <= at), anchors.find((anchor) => anchor.at >= at)];
    // Within a break, nobody can tell which side a page without a number is on.
    if (before && after && breakBetween(before, after)) return undefined;
    return [after, before]
      .flatMap((anchor) => (anchor ? [{ value: offsetOf(anchor) + at, isRoman: anchor.isRoman }] : []))
      .find(({ value }) => value >= 1);
  });
  return { folios, breaks };
}

function offsetOf({ value, at }: Anchor): number {
  return value - at;
}

function anchorsIn(read: readonly (readonly ReadFolio[])[]): Anchor[] {
  const pages = read.map((folios, at) => folios.map((folio) => ({ ...folio, at })));
  const near = <Item>(items: readonly Item[], at: number): Item[] =>
    items.slice(Math.max(0, at - REACH), at + REACH + 1);
  const support = (one: Anchor): number =>
    near(pages, one.at)
      .flat()
      .filter((other) => other.at !== one.at && other.isRoman === one.isRoman && offsetOf(other) === offsetOf(one))
      .length;
  const supported = pages.map((page) =>
    page
      .filter(support)
      .sort((a, b) => support(b) - support(a))
      .at(0),
  );
  const isNearly = (one: Anchor): boolean =>
    near(supported, one.at).some(
      (other) => other?.isRoman === one.isRoman && Math.abs(offsetOf(other) - offsetOf(one)) <= ALONE.pagesOff,
    );
  return pages.flatMap(
    (page, at) => supported[at] ?? page.find((one) => one.confidence >= ALONE.confidence && isNearly(one)) ?? [],
  );
}

function breakBetween(before: Anchor, after: Anchor): Break | undefined {
  const missing = offsetOf(after) - offsetOf(before);
  if (missing === 0 || before.isRoman !== after.isRoman) return undefined;
  const [from, to] = [labelOf(before), labelOf(after)];
  const pages = Math.abs(missing) === 1 ? '1 page' : `${Math.abs(missing)} pages`;
  const text =
    missing > 0
      ? `${pages} may be missing between the printed numbers ${from} and ${to}.`
      : after.value <= before.value
        ? `The printed number ${to} comes after ${from}: ${pages} may be repeated or out of order.`
        : `There may be ${pages} too many between the printed numbers ${from} and ${to}.`;
  return { at: after.at, text };
}
