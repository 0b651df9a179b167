import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { codeOfLocale, isLanguageCode, languageName, type Language } from '#shared/text/languages';
import { FlatleafError } from '#shared/work/errors';
import catalogue from './languages.json' with { type: 'json' };
import { defaultDataDir } from './paths';

/** The integer version of Tesseract's best model: a quarter of the size, and much the fastest in WASM. */
const PACKAGED_MODEL = '4.0.0_best_int';

/** The files of Tesseract's `tessdata_fast` 4.1.0, by code. docs/text.md says how they were listed. */
export const CATALOGUE: ReadonlyMap<string, { bytes: number; sha256: string }> = new Map(Object.entries(catalogue));

/** The data file of an OCR language, given as a path or as a code. Nothing is downloaded. */
export function languageFile(language: string): string {
  const file = isLanguageCode(language) ? installedFile(language) : resolve(language);
  if (file !== undefined && existsSync(file)) return file;
  if (!isLanguageCode(language)) throw new FlatleafError('usage', `${language}: there is no such file.`);
  if (!CATALOGUE.has(language)) throw unknownLanguage(language);
  const advice = `Turn it on in Settings, or run "flatleaf languages --fetch ${language}".`;
  throw new FlatleafError('usage', `${languageName(language)} is not installed. ${advice}`);
}

export function unknownLanguage(code: string): FlatleafError {
  const advice = 'Run "flatleaf languages" for the codes, or give the path of a .traineddata file.';
  return new FlatleafError('usage', `"${code}" is not a language that Flatleaf knows. ${advice}`);
}

/** By name. */
export function listLanguages(): Language[] {
  return Array.from(CATALOGUE, ([id, { bytes }]) => ({
    id,
    name: languageName(id),
    bytesToFetch: installedFile(id) ? 0 : bytes,
  })).sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

export function installedLanguages(): string[] {
  return [...CATALOGUE.keys()].filter(installedFile);
}

export function codesOfLocales(locales: readonly string[]): string[] {
  return locales.flatMap((locale) => codeOfLocale(locale, [...CATALOGUE.keys()]) ?? []);
}

/** For a new library: the system's first language, unless it would have to be fetched unasked, and English. */
export function startingLanguages(locales: readonly string[]): string[] {
  return [...new Set([...codesOfLocales(locales.slice(0, 1)).filter(installedFile), 'eng'])];
}

/** One place for every library and for the command, so that a code means the same to them all. */
export function fetchedFile(code: string): string {
  return join(defaultDataDir(), 'languages', `${code}.traineddata`);
}

/** Looks beside Flatleaf, then in the project that the command is run in, and then among those that were fetched. */
export function installedFile(code: string): string | undefined {
  const name = `@tesseract.js-data/${code}`;
  const packaged = [import.meta.url, join(process.cwd(), 'package.json')]
    .flatMap((from) => createRequire(from).resolve.paths(name) ?? [])
    .map((modules) => join(modules, name, PACKAGED_MODEL, `${code}.traineddata.gz`));
  return [...packaged, fetchedFile(code)].find((file) => existsSync(file));
}
