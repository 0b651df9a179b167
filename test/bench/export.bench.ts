import { statSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { rgb } from 'pdf-lib';
import { fileEngine } from '#electron/api/inputs';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { exportPages, type ExportPage } from '#electron/export/index';
import type { ExportChoices } from '#shared/files/export-options';
import { drawTextSheet, photograph } from '../support/drawing';
import { pageOf } from '../support/exporting';
import { tempFolder } from '../support/folders';
import { saved } from '../support/swatches';
import type { Bench } from './bench';

const PAGES = 300;

const bench: Bench = async function* () {
  using engine = fileEngine();
  const write = async (pages: ExportPage[], choices: ExportChoices) => {
    const [{ output }] = await exportPages(engine, pages, choices, join(tempFolder(), 'out.pdf'));
    return statSync(output).size;
  };
  const { sheet } = await drawTextSheet(1, {
    size: [215.9, 279.4],
    dpi: 300,
    decorate: (page) => page.drawCircle({ x: 480, y: 40, size: 26, borderWidth: 3, borderColor: rgb(0.1, 0.2, 0.7) }),
  });
  const { photo, corners } = photograph(sheet, { size: { width: 3000, height: 4000 }, shadow: 0.3 });
  const path = saved('letter.jpg', encodeJpeg(photo, 92));

  for (const [name, filter, quality, target] of [
    ['black and white', 'bw', 'balanced', 'at most 80 kB'],
    ['balanced', 'auto', 'balanced', 'at most 350 kB'],
    ['small', 'auto', 'small', 'at most 120 kB'],
    ['high', 'auto', 'high', undefined],
  ] as const) {
    const bytes = await write([pageOf(path, { corners, filter })], { quality });
    const measure = `12 MP photo of a stamped Letter page, ${name}`;
    yield { subject: 'export', measure, flatleaf: `${Math.round(bytes / 1000)} kB`, beside: target };
  }

  // Each page is levelled a little differently, so that no two share their picture.
  const page = pageOf(path, { corners, filter: 'auto' });
  const text = await engine.run('recognize', { ...page, languages: ['eng'] });
  const pages = Array.from({ length: PAGES }, (_, n) => ({
    ...page,
    recipe: { ...page.recipe, skew: n / PAGES },
    text,
  }));
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await write(pages, { ocr: true, password: 'benchmark' });
  delay.disable();
  yield {
    subject: 'export',
    measure: `longest stall of the event loop that binds ${PAGES} searchable, encrypted pages`,
    flatleaf: `${Math.round(delay.max / 1e6)} ms`,
    beside: 'at most 100 ms',
  };
};

export default bench;
