import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { FlatleafError } from '#shared/errors';

/** The integer version of Tesseract's best model: a quarter of the size, and much the fastest in WASM. */
const PACKAGED_MODEL = '4.0.0_best_int';

/** The data file of an OCR language, given as a path or as the code of an installed package. Nothing is downloaded. */
export function languageFile(language: string): string {
  const isCode = /^\w+$/.test(language);
  const file = isCode ? installedLanguage(language) : resolve(language);
  if (file !== undefined && existsSync(file)) return file;
  const advice = `Run "npm install @tesseract.js-data/${language}", or give the path of a .traineddata file.`;
  const cause = isCode
    ? `The language "${language}" is not installed. ${advice}`
    : `${language}: there is no such file.`;
  throw new FlatleafError('usage', cause);
}

/** Looks beside Flatleaf, and then in the project that the command is run in. */
function installedLanguage(code: string): string | undefined {
  const name = `@tesseract.js-data/${code}`;
  return [import.meta.url, join(process.cwd(), 'package.json')]
    .flatMap((from) => createRequire(from).resolve.paths(name) ?? [])
    .map((modules) => join(modules, name, PACKAGED_MODEL, `${code}.traineddata.gz`))
    .find((file) => existsSync(file));
}
