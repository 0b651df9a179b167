import { bounds, boxCorners, type Box, type Point } from '../maths/geometry';
import type { Recipe } from '../page/recipe';
import { layOutBook } from './layout';
import { UNADJUSTED, type Adjustment } from './place';
import type { Leaf } from './scale';

/** A page that is ready to be set in a book. */
export interface MeasuredLeaf {
  recipe: Recipe;
  leaf: Leaf;
  adjustment?: Adjustment;
}

/** The recipes that make one book of these pages, and what the person should hear about it. */
export function bindBook(pages: readonly MeasuredLeaf[]): { recipes: Recipe[]; notes: string[] } {
  const { paper, windows, shrunk } = layOutBook(pages.map(({ leaf }) => leaf));
  const isOnePaper = pages.every(({ recipe }) => recipe.paper === pages[0].recipe.paper && recipe.paper !== 'book');
  const recipes = pages.map(({ recipe, leaf: { size, print }, adjustment = UNADJUSTED }, at): Recipe => {
    const beforeTurns = (box: Box): Box =>
      bounds(boxCorners(box).map(([x, y]) => turnedBack([x / size.width, y / size.height], recipe.turns)));
    const book = {
      paper: recipe.turns % 2 === 0 ? paper : { width: paper.height, height: paper.width },
      window: beforeTurns(windows[at]),
      print: beforeTurns(print ?? [size.width / 2, size.height / 2, 1, 1]),
      adjustment,
    };
    return { ...recipe, book, paper: isOnePaper ? recipe.paper : 'auto' };
  });
  const trimmed = [...pages.keys()].filter(
    (at) => pages[at].leaf.mayLosePicture && recipes[at].book?.adjustment.isTrimmed,
  );
  const notes = [
    shrunk.length > 0 && `The print on ${named(shrunk)} is larger than the rest, and is shrunk to fit.`,
    trimmed.length > 0 && `Something large was cleaned off the edge of ${named(trimmed)}. See that it was no picture.`,
  ];
  return { recipes, notes: notes.filter((note) => note !== false) };
}

function named(pages: readonly number[]): string {
  const numbers = new Intl.ListFormat('en').format(pages.map((at) => String(at + 1)));
  return `${pages.length === 1 ? 'page' : 'pages'} ${numbers}`;
}

function turnedBack([x, y]: Point, turns: number): Point {
  return turns === 0 ? [x, y] : turnedBack([y, 1 - x], turns - 1);
}
