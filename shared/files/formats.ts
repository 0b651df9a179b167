/** What can be opened, with the extensions that each format usually has. Only the content decides what a file is. */
const EXTENSIONS = {
  jpeg: ['jpg', 'jpeg', 'jpe', 'jfif'],
  png: ['png'],
  webp: ['webp'],
  avif: ['avif'],
  heic: ['heic', 'heif', 'hif'],
  gif: ['gif'],
  bmp: ['bmp'],
  tiff: ['tif', 'tiff'],
  pdf: ['pdf'],
} as const;

export type InputFormat = keyof typeof EXTENSIONS;

export const INPUT_EXTENSIONS: readonly string[] = Object.values(EXTENSIONS).flat();

/** Bytes. PDF readers accept a header this far into the file. */
export const SNIFF_LENGTH = 1024;

/** Each is matched against the start of the file, one character a byte. */
/* eslint-disable no-control-regex */
const SIGNATURES: readonly (readonly [InputFormat, RegExp])[] = [
  ['jpeg', /^\xff\xd8\xff/],
  ['png', /^\x89PNG\r\n\x1a\n/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['avif', /^.{4}ftyp(.{4}){0,8}avi[fs]/s],
  ['heic', /^.{4}ftyp(.{4}){0,8}he(i[cxms]|v[cx])/s],
  ['gif', /^GIF8[79]a/],
  ['bmp', /^BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0{3}/s],
  ['tiff', /^(II[*+]\0|MM\0[*+])/],
  ['pdf', /%PDF-\d/],
];
/* eslint-enable no-control-regex */

export function sniffFormat(bytes: Uint8Array): InputFormat | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFF_LENGTH));
  return SIGNATURES.find(([, signature]) => signature.test(head))?.[0];
}
