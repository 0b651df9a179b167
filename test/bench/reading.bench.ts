import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasPpOcr } from '#electron/platform/readers';
import { mean, median, spread } from '#shared/maths/statistics';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { plainText } from '#shared/text/page-text';
import { localEngine } from '../support/engine';
import { RECEIPT } from '../support/photos';
import type { Bench } from './bench';

/** The share of the true words that were read, in any order and case. */
function recall(found: string, truth: string) {
  const [have, want] = [found, truth].map((text): string[] => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []);
  return mean(want.map((word) => Number(have.includes(word) && have.splice(have.indexOf(word), 1).length)));
}

const bench: Bench = async function* ({ corpus, long }) {
  const engine = localEngine();
  async function read(key: string, reader: 'ppocr' | 'tesseract') {
    const source = { key, name: key, index: 0 };
    const [{ recipe }] = await engine.run('plan', { source, options: DEFAULT_SCAN });
    const before = process.cpuUsage();
    const text = plainText(await engine.run('recognize', { source, recipe, languages: ['eng'], reader }));
    const { user, system } = process.cpuUsage(before);
    return { text, seconds: (user + system) / 1e6 };
  }

  for (const reader of hasPpOcr() ? (['ppocr', 'tesseract'] as const) : (['tesseract'] as const)) {
    const row = (measure: string, flatleaf: string) => ({
      subject: 'reading',
      measure: `${reader}: ${measure}`,
      flatleaf,
    });
    yield row(
      'processor time of the first receipt, with loading',
      `${(await read(RECEIPT, reader)).seconds.toFixed(1)} s`,
    );
    for (const set of corpus ? ['receipts', 'handwriting', 'ocr'] : []) {
      const all = JSON.parse(readFileSync(join(corpus!, set, 'truth.json'), 'utf8')) as {
        file: string;
        text?: string;
      }[];
      const [seconds, recalls] = [[] as number[], [] as number[]];
      for (const { file, text } of long ? all : spread(all, 8)) {
        const result = await read(join(corpus!, set, 'files', file), reader);
        seconds.push(result.seconds);
        if (text) recalls.push(recall(result.text, text));
      }
      yield row(`median processor time, ${seconds.length} of ${set}`, `${median(seconds).toFixed(1)} s`);
      if (recalls.length > 0) yield row(`words of ${set}`, `${(100 * mean(recalls)).toFixed(1)}%`);
    }
  }
};

export default bench;
