/** What an export in a format can have. Without `many-pages`, each page is a file. Without `pixels`, it is its text. */
type Feature = 'many-pages' | 'pixels' | 'text' | 'layers' | 'shared-sheets' | 'password' | 'pdfa';

interface Format {
  label: string;
  /** The first is the one to suggest. Only the content decides what a file is. */
  extensions: readonly string[];
  /** Of a format that can be opened. It is matched against the start of the file, one character a byte. */
  signature?: RegExp;
  /** Of a format that can be written. */
  exports?: readonly Feature[];
  /** It has lost detail already, as photos have, so a lossless copy would only be larger. */
  isLossy?: boolean;
}

/** What every process knows of each format. The code for each is in `electron/formats/`. */
/* eslint-disable no-control-regex */
// prettier-ignore
const TABLE = {
  pdf: { label: 'PDF', extensions: ['pdf'], signature: /%PDF-\d/, exports: ['many-pages', 'pixels', 'text', 'layers', 'shared-sheets', 'password', 'pdfa'] },
  tiff: { label: 'TIFF', extensions: ['tif', 'tiff'], signature: /^(II[*+]\0|MM\0[*+])/, exports: ['many-pages', 'pixels'] },
  png: { label: 'PNG', extensions: ['png'], signature: /^\x89PNG\r\n\x1a\n/, exports: ['pixels'] },
  jpeg: { label: 'JPEG', extensions: ['jpg', 'jpeg', 'jpe', 'jfif'], signature: /^\xff\xd8\xff/, exports: ['pixels'], isLossy: true },
  text: { label: 'Text', extensions: ['txt'], exports: ['many-pages', 'text'] },
  webp: { label: 'WebP', extensions: ['webp'], signature: /^RIFF.{4}WEBP/s },
  heic: { label: 'HEIC', extensions: ['heic', 'heif', 'hif'], signature: /^.{4}ftyp(.{4}){0,8}he(i[cxms]|v[cx])/s, isLossy: true },
  avif: { label: 'AVIF', extensions: ['avif'], signature: /^.{4}ftyp(.{4}){0,8}avi[fs]/s },
  gif: { label: 'GIF', extensions: ['gif'], signature: /^GIF8[79]a/ },
  bmp: { label: 'BMP', extensions: ['bmp'], signature: /^BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0{3}/s },
} as const satisfies Record<string, Format>;
/* eslint-enable no-control-regex */

type FormatName = keyof typeof TABLE;
type FormatWith<Entry> = { [Name in FormatName]: (typeof TABLE)[Name] extends Entry ? Name : never }[FormatName];

export type InputFormat = FormatWith<{ signature: RegExp }>;
export type ExportFormat = FormatWith<{ exports: unknown }>;
export type PagedFormat = FormatWith<{ exports: readonly ['many-pages', ...unknown[]] }>;

export const FORMATS: Record<FormatName, Format> = TABLE;

const NAMES = Object.keys(FORMATS) as FormatName[];
export const INPUT_FORMATS = NAMES.filter((name): name is InputFormat => 'signature' in FORMATS[name]);
export const EXPORT_FORMATS = NAMES.filter((name): name is ExportFormat => 'exports' in FORMATS[name]);

export const INPUT_EXTENSIONS: readonly string[] = INPUT_FORMATS.flatMap((name) => FORMATS[name].extensions);

/** Bytes. PDF readers accept a header this far into the file. */
export const SNIFF_LENGTH = 1024;

/** The last that matches, since a picture's metadata may hold what looks like a PDF's header. */
export function sniffFormat(bytes: Uint8Array): InputFormat | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFF_LENGTH));
  return INPUT_FORMATS.findLast((name) => FORMATS[name].signature?.test(head));
}

export function supports(format: ExportFormat, feature: Feature): boolean {
  return FORMATS[format].exports?.includes(feature) ?? false;
}

export function isPaged(format: ExportFormat): format is PagedFormat {
  return supports(format, 'many-pages');
}
