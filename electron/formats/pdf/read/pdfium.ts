import { PDFiumModule } from '@hyzyla/pdfium';
import type { OriginalRef } from '#shared/page/original';
import { fileError } from '#shared/work/errors';
import { DamagedFile } from '../../reader';

type Call = (...args: number[]) => number;

/** PDFium's C interface. The package's own wrapper has no text positions, and never closes a page. */
type Pdfium = Record<`_FPDF${string}` | `_FORM${string}`, Call> & {
  HEAPU8: Uint8Array;
  wasmExports: Record<'malloc' | 'free', Call> & { __indirect_function_table: WebAssembly.Table };
};

const ERROR_PASSWORD = 4;
const ERROR_SECURITY = 5;

export const pdfium = (await PDFiumModule({})) as unknown as Pdfium;
pdfium._FPDF_InitLibrary();

/** A block of PDFium's memory. */
export class Block implements Disposable {
  readonly address: number;

  constructor(readonly length: number) {
    this.address = pdfium.wasmExports.malloc(length) >>> 0;
    if (this.address === 0) throw new Error('PDFium is out of memory');
  }

  static of(bytes: Uint8Array): Block {
    const block = new Block(bytes.length);
    block.bytes.set(bytes);
    return block;
  }

  /** Valid until the next call into PDFium, which may move its memory. */
  get bytes(): Buffer {
    return Buffer.from(pdfium.HEAPU8.buffer, this.address, this.length);
  }

  [Symbol.dispose](): void {
    pdfium.wasmExports.free(this.address);
  }
}

interface OpenDocument {
  bytes: Uint8Array;
  file: Block;
  handle: number;
}

/** Only the document used last stays open, so nobody has to close one. */
let current: OpenDocument | undefined;

/** The document's handle, valid until another is asked for: never keep it across an `await`. */
export function documentHandle(bytes: Uint8Array, ref: OriginalRef): number {
  return openDocument(bytes, ref).handle;
}

/** Lends a second handle, which has loaded no font yet, and whose changes are thrown away. */
export function withFreshDocument<Result>(
  bytes: Uint8Array,
  ref: OriginalRef,
  work: (document: number) => Result,
): Result {
  const document = load(openDocument(bytes, ref).file, ref);
  try {
    return work(document);
  } finally {
    pdfium._FPDF_CloseDocument(document);
  }
}

function openDocument(bytes: Uint8Array, ref: OriginalRef): OpenDocument {
  if (current?.bytes === bytes) return current;
  closeDocument();
  const file = Block.of(bytes);
  try {
    return (current = { bytes, file, handle: load(file, ref) });
  } catch (error) {
    file[Symbol.dispose]();
    throw error;
  }
}

function load(file: Block, { name, password }: OriginalRef): number {
  using secret = Block.of(Buffer.from(`${password ?? ''}\0`));
  const handle = pdfium._FPDF_LoadMemDocument(file.address, file.length, secret.address);
  if (handle) return handle;

  const error = pdfium._FPDF_GetLastError();
  if (error === ERROR_PASSWORD) {
    const cause = password ? 'the password is wrong. Check it and try again.' : 'this PDF needs a password to open.';
    throw fileError('password-required', name, cause);
  }
  if (error !== ERROR_SECURITY) throw new DamagedFile('its structure cannot be read');
  throw fileError('unsupported', name, 'this PDF is locked with a certificate or DRM. Ask for an unlocked copy.');
}

function closeDocument(): void {
  if (!current) return;
  pdfium._FPDF_CloseDocument(current.handle);
  current.file[Symbol.dispose]();
  current = undefined;
}

export function withPage<Result>(document: number, index: number, work: (page: number) => Result): Result {
  const page = pdfium._FPDF_LoadPage(document, index);
  if (!page) throw new DamagedFile(`page ${index + 1} cannot be read`);
  try {
    return work(page);
  } finally {
    pdfium._FPDF_ClosePage(page);
  }
}

export function withAnnotations<Result>(page: number, work: (annotations: number[]) => Result): Result {
  const annotations = listOf(page, pdfium._FPDFPage_GetAnnotCount, pdfium._FPDFPage_GetAnnot);
  try {
    return work(annotations);
  } finally {
    for (const annotation of annotations) pdfium._FPDFPage_CloseAnnot(annotation);
  }
}

/** Calls a function that answers through pointers, and returns the numbers that it wrote. */
export function outputs(type: 'float' | 'double' | 'int', count: number, call: (...at: number[]) => unknown): number[] {
  const size = type === 'double' ? 8 : 4;
  using block = new Block(count * size);
  const offsets = Array.from({ length: count }, (_, index) => index * size);
  block.bytes.fill(0);
  call(...offsets.map((offset) => block.address + offset));
  const { bytes } = block;
  const read = ({ float: 'readFloatLE', double: 'readDoubleLE', int: 'readInt32LE' } as const)[type];
  return offsets.map((offset) => bytes[read](offset));
}

/** Calls a function that fills a buffer with text, and returns the size that it needs. */
export function textOutput(encoding: 'latin1' | 'utf16le', call: (at: number, room: number) => number): string {
  const size = call(0, 0);
  if (size <= 0) return '';
  using block = new Block(size);
  call(block.address, size);
  return block.bytes.toString(encoding).slice(0, -1);
}

/** The handles of what a page, a form or an annotation holds. */
export function listOf(owner: number, count: Call, get: Call): number[] {
  return Array.from({ length: count(owner) }, (_, index) => get(owner, index));
}
