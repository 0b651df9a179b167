import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import extractZip from 'extract-zip';
// Inlined by the build, because an installed Flatleaf does not have the `electron` package.
import checksums from '../../../node_modules/electron/checksums.json' with { type: 'json' };
import manifest from '../../../node_modules/electron/package.json' with { type: 'json' };
import { verifyChecksum } from './checksum';

export const OFFICIAL_VERSION: string = manifest.version;

/** The `electron` package's own downloader needs a newer Node than Flatleaf does. */
export async function downloadOfficialElectron(folder: string, scratch: string): Promise<void> {
  const archive = `electron-v${OFFICIAL_VERSION}-${process.platform}-${process.arch}.zip`;
  const checksum = (checksums as Record<string, string | undefined>)[archive];
  if (!checksum) throw new Error(`there is no Electron for ${process.platform} on ${process.arch}`);
  const response = await fetch(
    `https://github.com/electron/electron/releases/download/v${OFFICIAL_VERSION}/${archive}`,
  );
  if (!response.ok || !response.body) throw new Error(`the download answered ${response.status}`);
  const zip = join(scratch, archive);
  await writeFile(zip, Readable.fromWeb(response.body as ReadableStream));
  await verifyChecksum(zip, 'sha256', Buffer.from(checksum, 'hex'));
  await extractZip(zip, { dir: folder });
}
