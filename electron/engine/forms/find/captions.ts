import { centreOf, overlaps, widened, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import { allWords, plainText } from '#shared/text/page-text';
import { crop } from '../../../imaging/crop';
import { andNot, or } from '../../../imaging/masks';
import { close, dilate } from '../../../imaging/morphology';
import { readText } from '../../ocr';
import { framed, LINE_HEIGHT } from '../read/text';
import { componentBoxes, shareIn, withBoxesFilled, type Sheet } from './sheet';

/** The widest space between two words of a phrase, and the range of its height, in millimetres. */
const WORD_SPACE = 2.6;
const HEIGHT = { min: 1.3, max: 10 };

/** A name that is read with less confidence than this would be worse than a numbered one. */
const LEGIBLE = 0.6;

/** The phrases printed on a form. Each is read only if a field wants it for a name. */
export class Captions {
  readonly boxes: Box[];
  readonly #gray: Raster;
  readonly #texts = new Map<Box, Promise<string>>();

  /** `others` are the boxes of ink that is known not to be text. */
  constructor(
    private readonly sheet: Sheet,
    others: readonly Box[],
    private readonly languages?: readonly string[],
  ) {
    const { gray, ink, rules, mm } = sheet;
    const lines = dilate(or(rules.across, rules.down), 1);
    const cleared = others.map((box) => widened(box, 0.25 * mm));
    const words = close(withBoxesFilled(andNot(ink, lines), cleared, 0), Math.round(WORD_SPACE * mm) >> 1, 0);
    this.#gray = withBoxesFilled(or(gray, lines), cleared, 255);
    this.boxes = componentBoxes(withBoxesFilled(andNot(words, rules.down), cleared, 0)).filter(
      ([, , width, height]) => width > 0.3 * mm && height > HEIGHT.min * mm && height < HEIGHT.max * mm,
    );
  }

  in(area: Box): Box[] {
    return this.boxes.filter((box) => overlaps(box, area));
  }

  /** The nearest on that side, within so many millimetres. */
  beside(box: Box, side: 'left' | 'right' | 'above' | 'below', reach: number): Box | undefined {
    const [x, y, width, height] = box;
    const far = reach * this.sheet.mm;
    const areas: Record<typeof side, Box> = {
      left: [x - far, y + height / 3, far, height / 3],
      right: [x + width, y + height / 3, far, height / 3],
      above: [x, y - far, width, far],
      below: [x, y + height, width, far],
    };
    const axis = side === 'left' || side === 'right' ? 0 : 1;
    const away = (other: Box): number => Math.abs(centreOf(other)[axis] - centreOf(box)[axis]) - other[axis + 2] / 2;
    return this.in(areas[side])
      .sort((a, b) => away(a) - away(b))
      .at(0);
  }

  /** Larger for large and bold type. */
  weight(box: Box): number {
    return box[3] * shareIn(this.sheet.darkInk, box);
  }

  /** Empty if there is none, or it cannot be read. */
  async text(box: Box | undefined): Promise<string> {
    if (!box) return '';
    const text = this.#texts.get(box) ?? this.#read(box);
    this.#texts.set(box, text);
    return text;
  }

  async #read(box: Box): Promise<string> {
    const line = framed(crop(this.#gray, widened(box, 0.12 * box[3])), LINE_HEIGHT / box[3]);
    const text = await readText(line, { languages: this.languages, layout: 'line' });
    return mean(allWords(text).map(({ confidence }) => confidence)) < LEGIBLE ? '' : plainText(text);
  }
}
