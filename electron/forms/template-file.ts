import { basename, dirname, extname, resolve } from 'node:path';
import { FlatleafError } from '#shared/errors';
import { sniffFormat } from '#shared/formats';
import type { Template } from '#shared/forms/template';
import { readUserFile } from '../platform/read-file';
import { parseTemplate, templateError } from './parse-template';

const EMBEDDED = /^data:[\w/.+-]*;base64,/;

interface LoadedTemplate extends Template {
  /** False for a bare picture or PDF, which does not say which of its pages is meant. */
  namesPage: boolean;
}

/** Reads a picture, a PDF, or JSON that names or holds its picture. */
export async function readTemplateFile(path: string): Promise<LoadedTemplate> {
  const bytes = await readUserFile(path);
  const stem = basename(path, extname(path));
  if (!isJson(path, bytes))
    return { name: stem, picture: { name: path, bytes, index: 0 }, fields: [], namesPage: false };

  const { name, image, page = 1, fields } = parseTemplate(bytes, path);
  const picture = { ...(await readPicture(image, path)), index: page - 1 };
  return { name: name?.trim() || stem, picture, fields, namesPage: true };
}

/** JSON that needs no other file, a field to a line. */
export function templateFileText({ name, picture, fields }: Template): string {
  const format = sniffFormat(picture.bytes);
  const type = format === 'pdf' ? 'application/pdf' : `image/${format ?? 'png'}`;
  const members = [
    '"version": 1',
    `"name": ${JSON.stringify(name)}`,
    `"fields": [${fields.map((field) => `\n    ${JSON.stringify(field)}`).join(',')}\n  ]`,
    `"page": ${picture.index + 1}`,
    `"image": "data:${type};base64,${Buffer.from(picture.bytes).toString('base64')}"`,
  ];
  return `{\n  ${members.join(',\n  ')}\n}\n`;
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
