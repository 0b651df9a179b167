import { basename, dirname, extname, resolve } from 'node:path';
import { sniffFormat } from '#shared/files/formats';
import type { Template } from '#shared/forms/template';
import { FlatleafError } from '#shared/work/errors';
import { readUserFile } from '../platform/read-file';
import { parseTemplate, templateError } from './parse-template';

const EMBEDDED = /^data:[\w/.+-]*;base64,/;

interface TemplateFile {
  /** The pages of one form. */
  pages: Template[];
  /** False for a bare picture or PDF, which does not say which of its pages are meant. */
  namesPages: boolean;
}

/** Reads a picture, a PDF, or JSON that names or holds its pictures. */
export async function readTemplateFile(path: string): Promise<TemplateFile> {
  const bytes = await readUserFile(path);
  const stem = basename(path, extname(path));
  if (!isJson(path, bytes))
    return { pages: [{ name: stem, picture: { name: path, bytes, index: 0 }, fields: [] }], namesPages: false };

  const { name, morePages, ...first } = parseTemplate(bytes, path);
  const pages: Template[] = [];
  for (const { image, page, fields } of [first, ...morePages]) {
    // A page with no picture of its own is the next in the file before.
    const before = image === undefined ? pages.at(-1)?.picture : undefined;
    const file = before ?? (await readPicture(image ?? '', path));
    const index = page === undefined ? (before?.index ?? -1) + 1 : page - 1;
    pages.push({ name: name?.trim() || stem, picture: { ...file, index }, fields });
  }
  return { pages, namesPages: true };
}

/** JSON for the pages of one form that needs no other file, a field to a line. */
export function templateFileText([first, ...more]: readonly Template[]): string {
  const pages = more.map((page) => block('{', pageMembers(page), '}'));
  const members = ['"version": 1', `"name": ${JSON.stringify(first.name)}`, ...pageMembers(first)];
  if (more.length > 0) members.push(`"morePages": ${block('[', pages, ']')}`);
  return `${block('{', members, '}')}\n`;
}

function pageMembers({ picture, fields }: Template): string[] {
  const format = sniffFormat(picture.bytes);
  const type = format === 'pdf' ? 'application/pdf' : `image/${format ?? 'png'}`;
  return [
    `"fields": ${block(
      '[',
      fields.map((field) => JSON.stringify(field)),
      ']',
    )}`,
    `"page": ${picture.index + 1}`,
    `"image": "data:${type};base64,${Buffer.from(picture.bytes).toString('base64')}"`,
  ];
}

function block(open: string, members: readonly string[], close: string): string {
  return `${open}${members
    .map((member) => `\n${member}`)
    .join(',')
    .replaceAll('\n', '\n  ')}\n${close}`;
}

function isJson(path: string, bytes: Uint8Array): boolean {
  if (sniffFormat(bytes)) return false;
  return extname(path).toLowerCase() === '.json' || bytes.subarray(0, 16).includes('{'.charCodeAt(0));
}

async function readPicture(image: string, file: string): Promise<{ name: string; bytes: Uint8Array }> {
  if (EMBEDDED.test(image)) return { name: file, bytes: Buffer.from(image.replace(EMBEDDED, ''), 'base64') };
  // A template written on Windows should work anywhere.
  const path = resolve(dirname(file), image.replaceAll('\\', '/'));
  try {
    return { name: path, bytes: await readUserFile(path) };
  } catch (error) {
    throw error instanceof FlatleafError ? templateError(file, [`"image" names ${error.message}`]) : error;
  }
}
