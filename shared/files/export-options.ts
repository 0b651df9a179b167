import { z } from 'zod';
import { PAPERS } from '../page/sheet';
import { READER_CHOICES } from '../text/readers';
import { FlatleafError } from '../work/errors';
import { EXPORT_FORMATS, FORMATS, supports, type ExportFormat } from './formats';

export const QUALITIES = ['balanced', 'small', 'high'] as const;
export type Quality = (typeof QUALITIES)[number];

/** Millimetres. A PDF page may be 200 inches long at most. */
const paperSide = z.number().min(10).max(5000);

/** Bytes of UTF-8. PDF readers ignore the rest of a longer password. */
const LONGEST_PASSWORD = 127;

export const exportOptionsSchema = z
  .object({
    format: z.enum(EXPORT_FORMATS).default('pdf'),
    quality: z.enum(QUALITIES).default('balanced'),
    /** A name, or a size in millimetres. */
    paper: z.union([z.enum(PAPERS), z.object({ width: paperSide, height: paperSide })]).default('auto'),
    ocr: z.boolean().default(false),
    /** Tesseract's codes, such as `eng`, or paths of `.traineddata` files. */
    languages: z.array(z.string().min(1)).min(1).default(['eng']),
    /** Use no language but those. Otherwise each page's own is found among those installed. */
    onlyLanguages: z.boolean().optional(),
    reader: z.enum(READER_CHOICES).optional(),
    /** Read every page from its picture, whatever text its file holds. */
    redoOcr: z.boolean().optional(),
    pdfa: z.boolean().default(false),
    /** Lays small pages together on sheets of `paper`, at their true size. */
    combine: z.boolean().default(false),
    /** Bytes, for each file. The best quality that fits is used, whatever `quality` says. */
    maxSize: z.number().positive().optional(),
    password: z
      .string()
      .min(1, 'The password is empty.')
      .refine(
        (password) => new TextEncoder().encode(password).length <= LONGEST_PASSWORD,
        `A PDF's password can have ${LONGEST_PASSWORD} bytes at most.`,
      )
      .optional(),
    title: z.string().optional(),
    /** For a PDF's outline. Pages count from 0. */
    bookmarks: z.array(z.object({ title: z.string(), page: z.int().min(0) })).optional(),
  })
  .refine(
    ({ pdfa, password }) => !(pdfa && password),
    'PDF/A forbids encryption, so that an archive stays readable. Choose PDF/A or a password.',
  )
  .refine(({ format, password }) => supports(format, 'password') || !password, 'Only a PDF can have a password.')
  .refine(
    ({ format, combine }) => supports(format, 'shared-sheets') || !combine,
    'Pages can share a sheet only in a PDF.',
  )
  .refine(({ format, pdfa }) => supports(format, 'pdfa') || !pdfa, 'Only a PDF can be PDF/A.');

export type ExportOptions = z.output<typeof exportOptionsSchema>;

/** The options as a caller gives them: every one may be left out. */
export type ExportChoices = z.input<typeof exportOptionsSchema>;

/** Fills in the defaults, and refuses what cannot be done with the reason. */
export function parseExportOptions(choices: ExportChoices): ExportOptions {
  const parsed = exportOptionsSchema.safeParse(choices);
  if (parsed.success) return { ...parsed.data, ocr: parsed.data.ocr || parsed.data.redoOcr === true };
  const [{ code, path, message }] = parsed.error.issues;
  throw new FlatleafError('usage', code === 'custom' ? message : `${path.join(' ')}: ${message}`);
}

export function formatOfPath(path: string): ExportFormat {
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
  const format = EXPORT_FORMATS.find((candidate) => FORMATS[candidate].extensions.includes(extension));
  if (format) return format;
  throw new FlatleafError('usage', `${path}: the output's name must end in ${listOfEndings()}.`);
}

export function listOfEndings(): string {
  const endings = EXPORT_FORMATS.map((format) => `.${FORMATS[format].extensions[0]}`);
  return `${endings.slice(0, -1).join(', ')} or ${endings[endings.length - 1]}`;
}

/** Whether the export needs its pages' text. */
export function needsText({ format, ocr }: Pick<ExportOptions, 'format' | 'ocr'>): boolean {
  return supports(format, 'text') && (ocr || !supports(format, 'pixels'));
}

/** Bytes of UTF-8. File systems allow 255, which must also hold a number and the extension. */
const LONGEST_NAME = 200;

/** A title as a file name, without extension, that is valid on Windows, macOS and Linux and holds no placeholder. */
export function safeFileName(title: string): string {
  const plain = title
    .normalize('NFC')
    .replace(/[/\\:|]/g, '-')
    .replace(/[<>"?*{}\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, ' ')
    .replace(/^[ .]+/, '');
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(LONGEST_NAME));
  const name = plain.slice(0, read).replace(/[ .]+$/, '') || 'Scan';
  return /^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i.test(name) ? `_${name}` : name;
}

/** A file name for each title, numbered where two would be the same on a disk that ignores case. */
export function distinctFileNames(titles: readonly string[]): string[] {
  const taken = new Set<string>();
  return titles.map(safeFileName).map((wanted) => {
    let name = wanted;
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}-${number}`;
    taken.add(name.toLowerCase());
    return name;
  });
}
