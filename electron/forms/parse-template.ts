import { z } from 'zod';
import { decodeUnicode } from '#shared/files/unicode';
import { fieldsSchema } from '#shared/forms/fields';
import { fileError, type FlatleafError } from '#shared/work/errors';

/** More than this many mistakes at once are no help. */
const MISTAKES_SHOWN = 5;

/** Every page is tried against every template, so a long PDF given by mistake would take hours. */
export const MOST_PAGES = 50;

const image = z.string("must be the picture's file name, in quotes").min(1, 'must not be empty');
const page = z.int('must be a page number').min(1, 'counts from 1').optional();
const fields = fieldsSchema.default([]);

const fileSchema = z.strictObject(
  {
    $schema: z.string().optional(),
    version: z.literal(1, 'must be 1. A higher number needs a newer Flatleaf'),
    name: z.string('must be text in quotes').optional(),
    image,
    page,
    fields,
    morePages: z
      .array(z.strictObject({ image: image.optional(), page, fields }, 'must be an object'), 'must be a list of pages')
      .max(MOST_PAGES - 1, `must hold at most ${MOST_PAGES - 1} pages`)
      .default([]),
  },
  'must be an object with "version", "image" and "fields"',
);

type TemplateFile = z.infer<typeof fileSchema>;

/** Reads a template's JSON. Each mistake is named by the field that it is in. */
export function parseTemplate(bytes: Uint8Array, file: string): TemplateFile {
  const text = decodeUnicode(bytes);
  // Which old code page it is cannot be told.
  if (text === undefined)
    throw templateError(file, ['this is not UTF-8 text. Save it again with the encoding set to UTF-8.']);
  const json = parseJson(text, file);
  const { data, error } = fileSchema.safeParse(json);
  if (data) return data;
  throw templateError(file, [...new Set(error.issues.map((issue) => describe(issue, json)))]);
}

export function templateError(file: string, mistakes: readonly string[]): FlatleafError {
  return fileError('bad-template', file, listMistakes('template', mistakes));
}

export function listMistakes(thing: string, mistakes: readonly string[]): string {
  const hidden = mistakes.length - MISTAKES_SHOWN;
  const lines = [...mistakes.slice(0, MISTAKES_SHOWN), ...(hidden > 0 ? [`and ${hidden} more.`] : [])];
  return lines.length === 1 ? lines[0] : `this ${thing} has mistakes:\n  ${lines.join('\n  ')}`;
}

function parseJson(text: string, file: string): unknown {
  if (text.trim() === '') throw templateError(file, ['the file is empty.']);
  try {
    return JSON.parse(text);
  } catch (error) {
    const complaint = (error as SyntaxError).message
      .replace(
        /( in JSON)? at position (\d+).*/s,
        (_, __, at: string) => ` on line ${text.slice(0, Number(at)).split(/\r\n?|\n/).length}`,
      )
      .replace(/ is not valid JSON$/, '')
      .replace(/\s+/g, ' ');
    throw templateError(file, [`this is not valid JSON (${complaint}). Check its commas, quotes and brackets.`]);
  }
}

/** For example: `field "q1", option "B": "box" is missing.` */
function describe(issue: z.core.$ZodIssue, json: unknown): string {
  const places: string[] = [];
  let [value, key] = [json, ''];
  for (const step of issue.path) {
    value = member(value, step);
    if (typeof step === 'string') key = step;
    else if (key === 'morePages') {
      places.push(`page ${Number(step) + 2}`);
      key = '';
    } else if (key === 'fields' || key === 'options') {
      const label = member(value, key === 'fields' ? 'name' : 'value');
      const isNamed = typeof label === 'string' && label.trim() !== '';
      places.push(`${key.slice(0, -1)} ${isNamed ? JSON.stringify(label) : Number(step) + 1}`);
      key = '';
    }
  }
  const problem =
    issue.code === 'unrecognized_keys'
      ? `${issue.keys.map((name) => JSON.stringify(name)).join(', ')} does not belong here`
      : `${key ? `"${key}"` : 'it'} ${value === undefined && issue.path.at(-1) === key ? 'is missing' : issue.message}`;
  return `${places.length > 0 ? `${places.join(', ')}: ` : ''}${problem}.`;
}

function member(parent: unknown, key: PropertyKey): unknown {
  return typeof parent === 'object' && parent !== null ? (parent as Record<PropertyKey, unknown>)[key] : undefined;
}
