import { flushSync, mount, unmount, type ComponentProps } from 'svelte';
import { api } from '../app/api';
import { toasts } from '../app/toasts.svelte';
import Printout from './Printout.svelte';

let isPrinting = false;

/** Without `ids`, the whole document. */
export function printPages(documentId: number, ids?: number[]): Promise<void> {
  return unlessPrinting(async () => {
    const pages = (await api.pagesToPrint({ documentId, ids })).map((page) => ({
      ...page,
      url: URL.createObjectURL(new Blob([page.jpeg as Uint8Array<ArrayBuffer>], { type: 'image/jpeg' })),
    }));
    await print({ pages }).finally(() => pages.forEach(({ url }) => URL.revokeObjectURL(url)));
  });
}

export function printSeparator(): Promise<void> {
  return unlessPrinting(async () => print({ separator: await api.separatorCode() }));
}

/** Two printouts in the window would both be printed. */
async function unlessPrinting(work: () => Promise<void>): Promise<void> {
  if (isPrinting) return toasts.show('Flatleaf is printing already. Print again when that has finished.');
  isPrinting = true;
  await work().finally(() => (isPrinting = false));
}

/** The window itself is printed, with all but the printout hidden. */
async function print(props: ComponentProps<typeof Printout>): Promise<void> {
  const printout = mount(Printout, { target: document.body, props });
  try {
    flushSync();
    // One that has loaded already would never say so.
    const pictures = [...document.querySelectorAll<HTMLImageElement>('.printout img')].filter((img) => !img.complete);
    await Promise.all(
      pictures.map((img) => new Promise((resolve, reject) => Object.assign(img, { onload: resolve, onerror: reject }))),
    );
    await api.print();
  } finally {
    await unmount(printout);
  }
}
