// Inlined by the build, because an installed Flatleaf does not have the `electron` package.
import checksums from '../../../node_modules/electron/checksums.json' with { type: 'json' };
import manifest from '../../../node_modules/electron/package.json' with { type: 'json' };
import { unzip } from './unzip';

export const OFFICIAL_VERSION: string = manifest.version;

/** Milliseconds, so that a network which drops what it forbids does not hold up a start. */
const TIMEOUTS = { lookup: 5000, connect: 5000, secureConnect: 5000, socket: 30_000 };

/** Honours `HTTPS_PROXY` and `ELECTRON_MIRROR`, and believes only the checksums that came with Flatleaf. */
export async function downloadOfficialElectron(folder: string, scratch: string): Promise<void> {
  const { downloadArtifact, ElectronDownloadCacheMode, initializeProxy } = await import('@electron/get');
  initializeProxy();
  const archive = await downloadArtifact({
    version: OFFICIAL_VERSION,
    artifactName: 'electron',
    checksums,
    tempDirectory: scratch,
    cacheMode: ElectronDownloadCacheMode.Bypass,
    downloadOptions: { timeout: TIMEOUTS },
  });
  await unzip(archive, folder);
}
