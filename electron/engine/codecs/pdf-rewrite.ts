import { fileError } from '#shared/errors';
import type { OriginalRef } from '#shared/original';
import { Block, documentHandle, pdfium } from './pdfium';

const SAVE_WITHOUT_SECURITY = 3;
const WRITER_VERSION = 1;

/** PDFium saves through a C function pointer. Its table of functions cannot grow, and only this place in it is free. */
const FREE_POINTER = 0;

/** `(module (import "e" "f" (func (param i32 i32 i32) (result i32))) (export "f" (func 0)))` */
const WRAPPER = new WebAssembly.Module(
  Buffer.from('0061736d0100000001080160037f7f7f017f02070101650166000007050101660000', 'hex'),
);

/** The same document written afresh by PDFium: decrypted, repaired, and without the remains of earlier versions. */
export function rewritePdf(bytes: Uint8Array, ref: OriginalRef): Uint8Array {
  const document = documentHandle(bytes, ref);
  const blocks: Uint8Array[] = [];
  const f = (_: number, at: number, length: number): number => blocks.push(pdfium.HEAPU8.slice(at, at + length));
  const functions = pdfium.wasmExports.__indirect_function_table;
  using writer = Block.of(new Uint8Array(Uint32Array.of(WRITER_VERSION, FREE_POINTER).buffer));
  // Only a function that has been through a WASM module may enter the table.
  functions.set(FREE_POINTER, new WebAssembly.Instance(WRAPPER, { e: { f } }).exports.f);
  try {
    if (pdfium._FPDF_SaveAsCopy(document, writer.address, SAVE_WITHOUT_SECURITY)) return Buffer.concat(blocks);
  } finally {
    functions.set(FREE_POINTER, null);
  }
  throw fileError('damaged', ref.name, 'this PDF cannot be copied. Save it anew from another program.');
}
