import { longSide } from '#shared/maths/geometry';
import { isCardShaped, paperByPrint } from '#shared/page/paper';
import { isPaper, type Kind, type Recipe } from '#shared/page/recipe';
import { coverage, threshold } from '../../imaging/masks';
import { atOverviewScale, liesOnItsSide, usualLineHeight, withinOutline, type InkMap } from '../ink/map';
import type { Survey } from './survey';

/** The level of the core map at which there is surely a line. */
const LINE = 205;

/** The share of a photograph that signs, dates and rows of windows fill with lines; and of one that looks like paper. */
const MOST_TEXT = { printed: 0.008, plain: 0.004 };

/** How likely the light model must find a printed ground: on anything, and on a slip. */
const PRINTED = { likely: 0.5, onSlip: 0.1 };

/** The least share of bare paper on a page with text, and on one that has none or that a model doubts. */
const LEAST_BARE = { text: 0.15, doubted: 0.6 };

/** A slip, such as a passport or a cheque, is this much wider than high, with lines this share of its width high. */
const SLIP = { aspect: 1.35, lineHeight: 0.014 };

/** The height of lines on an upright card or an open passport, as a share of its long side. */
const CARD_PRINT = { from: 0.009, to: 0.04 };

/** Up to these proportions, the shape of a whole picture may be only the camera's. */
const WIDEST_CAMERA = 2;

/** A slip with no more bare paper than this bears a portrait or a panel. */
const BESIDE_PORTRAIT = 0.92;

/**
 * What the page is cleaned as. A person's word is final. The scene model sees a thing too small to read it, and an older
 * recipe calls everything a sheet, so otherwise the closer look at the thing itself can overrule the recipe.
 */
export function kindOf({ kind, isKindChosen }: Pick<Recipe, 'kind' | 'isKindChosen'>, map: InkMap, seen: Survey): Kind {
  if (isKindChosen) return kind;
  const text = textShare(map);
  if (isPrinted(kind, text, seen)) return text > MOST_TEXT.printed || kind === 'card' ? 'card' : 'photograph';
  if (kind === 'photograph' && text <= MOST_TEXT.plain) return kind;
  if (kind !== 'board' && kind !== 'book' && isLaidOutAsCard(map, seen)) return 'card';
  return isPaper(kind) ? kind : 'sheet';
}

/** The light model also takes large, heavy print for a card's, so its word needs the recipe's or a lack of bare paper. */
function isPrinted(kind: Kind, text: number, { isPristine, bare, printed }: Survey): boolean {
  const looksPrinted = printed >= PRINTED.likely;
  if (!isPaper(kind)) return looksPrinted || bare < LEAST_BARE.doubted;
  return !isPristine && bare < (looksPrinted || text === 0 ? LEAST_BARE.doubted : LEAST_BARE.text);
}

/** A pale card in even light looks like paper under two lamps. Its shape and the size of its print tell them apart. */
function isLaidOutAsCard(map: InkMap, { isPristine, bare, printed }: Survey): boolean {
  const { size } = map.place;
  const lineHeight = lineHeightOf(map);
  if (isPristine || lineHeight === 0) return false;
  const [width, height] = liesOnItsSide(map) ? [size.height, size.width] : [size.width, size.height];
  const hasCardPrint = lineHeight >= CARD_PRINT.from && lineHeight <= CARD_PRINT.to;
  if (printed >= PRINTED.likely && (width > height || hasCardPrint)) return true;
  const isSlip = width >= SLIP.aspect * height && lineHeight >= SLIP.lineHeight;
  const [isPatterned, hasPortrait] = [printed >= PRINTED.onSlip, bare <= BESIDE_PORTRAIT];
  if (map.border === 0) return isSlip && isPatterned && (hasPortrait || width > WIDEST_CAMERA * height);
  if (isCardShaped({ width, height })) return paperByPrint(size, lineHeight) !== 'book';
  return isSlip && (isPatterned || hasPortrait);
}

/** As a share of the long side. */
function lineHeightOf(map: InkMap): number {
  return usualLineHeight(map) / longSide(atOverviewScale(map, map.place.size));
}

function textShare(map: InkMap): number {
  return coverage(threshold(withinOutline(map.core, map), LINE));
}
