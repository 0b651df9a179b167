import type { Attachment } from 'svelte/attachments';
import type { Box } from '#shared/maths/geometry';

/** Places an absolutely positioned element on a box that is given in shares of its parent. */
export function placeBox(box: Box): Attachment<HTMLElement> {
  return ({ style }) => {
    [style.left, style.top, style.width, style.height] = box.map((share) => `${100 * share}%`);
  };
}
