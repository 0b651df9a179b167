export type Row = string | { text: string; size?: number; tall?: number; confidence?: number };

/** Set as on a typewriter, so that a run of spaces is a gap. */
export function page(...rows: Row[]) {
  let y = 0.05;
  const lines = rows.map((row) => {
    const { text, size = 1, tall = size, confidence = 0.95 } = typeof row === 'string' ? { text: row } : row;
    const [top, width, height] = [y, 0.008 * size, 0.012 * tall];
    y += 1.4 * height;
    const words = Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => ({
      text: word,
      confidence,
      box: [0.05 + index * width, top, word.length * width, height] as const,
    }));
    return { words };
  });
  return { lines: lines.filter(({ words }) => words.length > 0) };
}

export const PROSE = 'the harbour keeps its evening light over every window of the village';
export const large = (text: string, size = 2) => ({ text, size });
