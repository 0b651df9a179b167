import { existsSync } from 'node:fs';
import { copyFile, cp, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { FlatleafError, toFailure } from '#shared/work/errors';
import { resourcePath } from '../paths';
import { makeCached, type Notify } from './cached';
import { nodePrefix, runNpmTool } from './npm-tools';
import { ensureSystemPackages } from './system-packages';

const BINDING = 'better_sqlite3.node';

/** better-sqlite3's prebuilt bindings crash a runtime with an older N-API, such as Node 20. */
const PREBUILT_NAPI = 10;

const BUILD_TOOLS = { python3: 'python3', make: 'make', 'c++': 'g++' };

/** The binding that this runtime needs, or undefined where the prebuilt one serves. */
export async function sqliteBinding(notify: Notify): Promise<string | undefined> {
  if (Number(process.versions.napi) >= PREBUILT_NAPI) return undefined;
  const packaged = resourcePath(BINDING);
  return existsSync(packaged) ? packaged : compiledSqliteBinding(notify, 'Node 22.14 or later');
}

/** A binding built against N-API's experimental level, which loads in old and new runtimes alike. `alternative` needs none. */
export async function compiledSqliteBinding(notify: Notify, alternative: string): Promise<string> {
  const manifest = createRequire(import.meta.url).resolve('better-sqlite3/package.json');
  const { version } = JSON.parse(await readFile(manifest, 'utf8')) as { version: string };
  const folder = await makeCached(`better-sqlite3-${version}-${process.arch}`, async (result, scratch) => {
    ensureSystemPackages(BUILD_TOOLS, notify);
    notify('Compiling SQLite. This happens once, and takes a minute or two.');
    await copyFile(await compile(manifest, join(scratch, 'source'), alternative), join(result, BINDING));
  });
  return join(folder, BINDING);
}

async function compile(manifest: string, source: string, alternative: string): Promise<string> {
  await cp(dirname(manifest), source, { recursive: true, filter: (path) => !path.endsWith('prebuilds') });
  const headers = dirname(createRequire(manifest).resolve('node-addon-api/package.json'));
  await cp(headers, join(source, 'node_modules', 'node-addon-api'), { recursive: true });
  const gyp = join(source, 'binding.gyp');
  await writeFile(gyp, (await readFile(gyp, 'utf8')).replace(`NAPI_VERSION=${PREBUILT_NAPI}`, 'NAPI_EXPERIMENTAL'));
  // With Node's own headers at hand, node-gyp downloads none.
  const localHeaders = existsSync(join(nodePrefix, 'include/node/node_api.h')) ? [`--nodedir=${nodePrefix}`] : [];
  try {
    await runNpmTool('node-gyp', ['rebuild', '--release', '--force_build=1', '--jobs=max', ...localHeaders], source);
  } catch (error) {
    const advice = `Install Python, make and a C++ compiler, or use ${alternative}.`;
    throw new FlatleafError(
      'setup-failed',
      `SQLite could not be compiled. ${advice}\n${toFailure(error).message.slice(-1500)}`,
    );
  }
  return join(source, 'build', 'Release', BINDING);
}
