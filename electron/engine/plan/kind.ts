import type { Kind } from '#shared/page/recipe';
import { coverage, threshold } from '../../imaging/masks';
import { withinOutline, type InkMap } from '../ink/map';

/** The level of the core map at which there is surely a line, and the share of a photograph that signs and dates fill. */
const TEXT = { level: 205, most: 0.004 };

/** The scene model sees a thing too small to read it. What bears lines of text is no photograph, however it looks. */
export function checkedKind(seen: Kind, map: InkMap): Kind {
  if (seen !== 'photograph' || coverage(threshold(withinOutline(map.core, map), TEXT.level)) <= TEXT.most) return seen;
  return map.border > 0 ? 'card' : 'sheet';
}
