import type { WebContentsPrintOptions } from 'electron';
import type { PrintedPage } from '#shared/ipc/export';
import { longSide } from '#shared/maths/geometry';
import { MM_PER_INCH, PAPER_SIZES } from '#shared/page/sheet';
import { FlatleafError } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import type { StoredPage } from '../library/page-row';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import type { AppWindow } from './window';

const PRINT_DPI = 300;

/** A page that is too wide for upright paper is turned to lie along it. */
export async function renderForPrint(
  engine: Engine,
  pages: StoredPage[],
  { signal, onProgress }: Progress,
): Promise<PrintedPage[]> {
  const sizes = await engine.run('paperSizes', { pages });
  const rendered = inOrder([...pages.entries()], engine.size, async ([index, { source, recipe }]) => {
    const { width, height } = sizes[index];
    const isTurned = width > height && width > PAPER_SIZES.a4.width;
    const maxSide = Math.round((longSide(sizes[index]) / MM_PER_INCH) * PRINT_DPI);
    const turns = (recipe.turns + (isTurned ? 3 : 0)) % 4;
    const { jpeg } = await engine.run('preview', { source, recipe: { ...recipe, turns }, maxSide }, { signal });
    return isTurned ? { jpeg, width: height, height: width } : { jpeg, width, height };
  });
  const printed: PrintedPage[] = [];
  for await (const page of rendered) onProgress(printed.push(page), pages.length);
  return printed;
}

const PRINT_OPTIONS: WebContentsPrintOptions = {
  margins: { marginType: 'none' },
  scaleFactor: 100,
  // Electron would otherwise start from A4, whatever the printer holds.
  usePrinterDefaultPageSize: true,
};

export function printWindow({ browser }: AppWindow): Promise<void> {
  return new Promise((resolve, reject) => {
    browser.webContents.print({ ...PRINT_OPTIONS }, (isPrinted, reason) => {
      if (isPrinted || /cancel/i.test(reason)) resolve();
      else reject(new FlatleafError('write-failed', `Nothing was printed: ${reason}. See that a printer is set up.`));
    });
  });
}
