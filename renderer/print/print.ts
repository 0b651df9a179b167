import { flushSync, mount, unmount, type ComponentProps } from 'svelte';
import { api } from '../app/api';
import Printout from './Printout.svelte';

/** Without `ids`, the whole document. */
export async function printPages(documentId: number, ids?: number[]): Promise<void> {
  const pages = (await api.pagesToPrint({ documentId, ids })).map((page) => ({
    ...page,
    url: URL.createObjectURL(new Blob([page.jpeg as Uint8Array<ArrayBuffer>], { type: 'image/jpeg' })),
  }));
  await print({ pages }).finally(() => pages.forEach(({ url }) => URL.revokeObjectURL(url)));
}

export async function printSeparator(): Promise<void> {
  await print({ separator: await api.separatorCode() });
}

/** The window itself is printed, with all but the printout hidden. */
async function print(props: ComponentProps<typeof Printout>): Promise<void> {
  const printout = mount(Printout, { target: document.body, props });
  try {
    flushSync();
    const pictures = [...document.querySelectorAll<HTMLImageElement>('.printout img')];
    await Promise.all(
      pictures.map((img) => new Promise((resolve, reject) => Object.assign(img, { onload: resolve, onerror: reject }))),
    );
    await api.print();
  } finally {
    await unmount(printout);
  }
}
