// `npm run package` builds the unpacked app from the Electron at hand, with no network.
// `--installers` builds this system's installers instead, for which electron-builder downloads current Electron.
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build, type Configuration } from 'electron-builder';
import { packageRoot } from '#electron/platform/paths';
import { ensureElectron } from '#electron/platform/setup/electron';

const { values } = parseArgs({
  options: { installers: { type: 'boolean', default: false }, output: { type: 'string', default: 'dist' } },
});

/** A deb must name one. It is the repository that builds it, or else the README that it installs. */
const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
const homepage = server && repository ? `${server}/${repository}` : 'file:///opt/Flatleaf/resources/README.md';

async function withLocalElectron(): Promise<Configuration> {
  const { folder, version, sqliteBinding } = await ensureElectron(console.error);
  return {
    electronDist: folder,
    electronVersion: version,
    files: sqliteBinding ? [{ from: dirname(sqliteBinding), to: 'resources' }] : [],
    // A development Electron brings a stand-in app of its own.
    afterExtract: ({ appOutDir }) => rm(join(appOutDir, 'resources', 'app'), { recursive: true, force: true }),
  };
}

await build({
  projectDir: packageRoot,
  dir: !values.installers,
  publish: 'never',
  config: {
    directories: { output: values.output },
    extraMetadata: { homepage },
    ...(values.installers ? {} : await withLocalElectron()),
  },
});
