import { drawingOf } from '#shared/marks/lift';
import type { Drawing, Mark } from '#shared/marks/mark';
import { traceOutlines } from '#shared/marks/trace';
import type { Box, Point } from '#shared/maths/geometry';

// The browser shapes every script and finds a font for it. What it draws is traced, so the mark needs neither again.

export const FONT = 'Arial, "Liberation Sans", Helvetica, sans-serif';

/** In ems: the height of a line, and how far down it the baseline is. */
export const LINE = { height: 1.25, baseline: 0.97 };

/** In pixels: the size at which letters are traced, and the room around them for those that reach out of their line. */
const [EM, ROOM] = [80, 60];

/** A longer line is traced in a smaller size, to stay within this many pixels. */
const WIDEST = 8000;

type Lettering = Pick<Extract<Mark, { kind: 'text' }>, 'text' | 'drawing' | 'lines'>;

export function letter(text: string, colour: Drawing['colour']): Lettering {
  const set = text.split('\n').map(setLine);
  const [width, height] = [Math.max(1, ...set.map((line) => line.width)), set.length * LINE.height * EM];
  const scale = Math.min(1, WIDEST / width);
  const rings = set.flatMap((line, row) =>
    traceLine(line, scale).map((ring) => ring.map(([x, y]): Point => [x, y + row * LINE.height * EM])),
  );
  const lines = set.map(({ words }, row) =>
    words.map(({ text: word, left, across }) => {
      const box: Box = [left / width, (row + 0.1) / set.length, Math.max(1, across) / width, 0.85 / set.length];
      return { text: word, box };
    }),
  );
  return {
    text,
    drawing: drawingOf(rings, [0, 0, width, height], colour),
    lines: lines.filter(({ length }) => length > 0),
  };
}

interface SetLine {
  text: string;
  direction: CanvasDirection;
  width: number;
  words: { text: string; left: number; across: number }[];
}

/** Only a laid-out element knows where the words of a line in two directions end up. */
function setLine(text: string): SetLine {
  const span = Object.assign(document.createElement('span'), { dir: 'auto' });
  Object.assign(span.style, { position: 'fixed', visibility: 'hidden', whiteSpace: 'pre', font: `${EM}px ${FONT}` });
  const node = span.appendChild(new Text(text));
  document.body.append(span);
  const { left, width } = span.getBoundingClientRect();
  const words = Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => {
    const range = new Range();
    range.setStart(node, index);
    range.setEnd(node, index + word.length);
    const box = range.getBoundingClientRect();
    return { text: word, left: box.left - left, across: box.width };
  });
  const direction = span.matches(':dir(rtl)') ? 'rtl' : 'ltr';
  span.remove();
  return { text, direction, width, words };
}

function traceLine({ text, direction, width }: SetLine, scale: number): Point[][] {
  const [across, down] = [width, LINE.height * EM].map((side) => Math.ceil((side + 2 * ROOM) * scale));
  const pen = new OffscreenCanvas(across, down).getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('No canvas');
  Object.assign(pen, { font: `${EM}px ${FONT}`, direction, textAlign: 'left' });
  pen.scale(scale, scale);
  pen.fillText(text, ROOM, ROOM + LINE.baseline * EM);
  const { data } = pen.getImageData(0, 0, across, down);
  const field = { width: across, height: down, data: new Float32Array(across * down).map((_, at) => data[4 * at + 3]) };
  return traceOutlines(field, 127.5).map((ring) => ring.map(([x, y]): Point => [x / scale - ROOM, y / scale - ROOM]));
}
