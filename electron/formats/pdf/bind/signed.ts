import type { ExportOptions } from '#shared/files/export-options';
import { continuesSignedFile } from '#shared/files/pdf-parts';
import type { Write } from '../../../platform/staging';
import type { Binder, PageExtras } from '../../writer';

/** Holds pages back for as long as they may be one signed file, whole and unchanged. That goes out byte for byte. */
export function keepingSignedFile(binder: Binder, write: Write, options: ExportOptions): Binder {
  let held: { bytes: Uint8Array; extras: PageExtras }[] | undefined = [];
  const release = async (): Promise<void> => {
    for (const { bytes, extras } of held ?? []) await binder.add(bytes, extras);
    held = undefined;
  };
  return {
    async add(bytes, extras = {}) {
      const first = held?.at(0)?.extras ?? extras;
      if (held && continuesSignedFile(extras.parts, first.parts, held.length, options)) held.push({ bytes, extras });
      else await release().then(() => binder.add(bytes, extras));
    },
    async finish() {
      const first = held?.at(0)?.extras.parts;
      const file = first?.cargo?.signedFile;
      if (file && first.file.pages === held?.length) await write(file);
      else await release().then(() => binder.finish());
    },
    sheetNumbers: () => binder.sheetNumbers?.() ?? [],
  };
}
