import { HIGHLIGHT, outlinesOf, type Mark } from '#shared/marks/mark';

/** In thousandths, as a browser rounds a path that is one unit across. */
export function pathOf(mark: Mark): string {
  return outlinesOf(mark)
    .map((ring) => `M${ring.map(([x, y]) => `${(1000 * x).toFixed(2)} ${(1000 * y).toFixed(2)}`).join('L')}Z`)
    .join('');
}

export function colourOf(mark: Mark): string {
  return `rgb(${('drawing' in mark ? mark.drawing.colour : HIGHLIGHT).join(' ')})`;
}
