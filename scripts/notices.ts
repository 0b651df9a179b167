import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { packageRoot } from '#electron/platform/paths';

/** Development dependencies whose code the build puts into `out/`. */
const BUNDLED = [
  'pdf-lib',
  'svelte',
  'bits-ui',
  '@lucide/svelte',
  'assemblyscript',
  'commander',
  'csv-parse',
  'csv-stringify',
  'dns-packet',
  'eld',
  'fflate',
  '@rgrove/parse-xml',
  'lru-cache',
  'pbf',
  'yaml',
  'zod',
];

const LICENCE_FILE = /^(licen[cs]e|copying|notice|third.?party)/i;

const PREFACE = `Flatleaf is under the MIT licence, and includes the packages below under their own.

libvips and libheif, with some of the libraries built into them, are under the LGPL. They are loaded at run time from
their own unmodified files, in the packages wasm-vips and libheif-js, whose repositories hold their source and build
scripts. To use another build, replace those files. Electron's and Chromium's licences lie beside the app's executable.`;

interface Manifest {
  name: string;
  version: string;
  license?: string;
  homepage?: string;
  dependencies?: Record<string, string>;
}

export function thirdPartyNotices(): string {
  const roots = [...dependenciesOf(packageRoot), ...BUNDLED.map((name) => locate(name, packageRoot))];
  const folders = new Set(roots);
  // The loop also visits the folders that it adds.
  for (const folder of folders) for (const dependency of dependenciesOf(folder)) folders.add(dependency);
  return `${[PREFACE, ...Array.from(folders, noticeOf).sort()].join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
}

function noticeOf(folder: string): string {
  const { name, version, license = 'see below', homepage } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file) && statSync(join(folder, file)).isFile())
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})\n${homepage ?? `https://www.npmjs.com/package/${name}`}`, ...texts].join(
    '\n\n',
  );
}

function dependenciesOf(folder: string): string[] {
  return Object.keys(manifestOf(folder).dependencies ?? {}).map((name) => locate(name, folder));
}

function locate(name: string, from: string): string {
  const places = createRequire(join(from, 'package.json')).resolve.paths(`${name}/package.json`) ?? [];
  const folder = places.map((modules) => join(modules, name)).find((place) => existsSync(place));
  if (!folder) throw new Error(`${name} is not installed`);
  return folder;
}

function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}
