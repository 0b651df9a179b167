import { pdfium } from './pdfium';

type Callback = (...args: number[]) => number;

const I32 = 0x7f;

/**
 * Makes a C function pointer call this function, with `arity` 32-bit arguments. PDFium's table of functions cannot grow,
 * so the pointer must be one that it has and does not use.
 */
export function redirect(pointer: number, arity: number, callback: Callback): void {
  pdfium.wasmExports.__indirect_function_table.set(pointer, asWasmFunction(callback, arity));
}

/** `(module (import "e" "f" (func (param i32 …) (result i32))) (export "f" (func 0)))`: no other may enter the table. */
function asWasmFunction(f: Callback, arity: number): unknown {
  const signature = [1, 0x60, arity, ...Array<number>(arity).fill(I32), 1, I32];
  const module = Buffer.concat([
    Buffer.from('0061736d01000000', 'hex'),
    Buffer.from([1, signature.length, ...signature]),
    Buffer.from('02070101650166000007050101660000', 'hex'),
  ]);
  return new WebAssembly.Instance(new WebAssembly.Module(module), { e: { f } }).exports.f;
}
