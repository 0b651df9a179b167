import { redirect } from '../callback';
import { Block, pdfium } from '../pdfium';
import { readFace, type Face } from './font-file';
import type { FontWish } from './system-fonts';

// PDFium's WASM build sees no files. It asks for a font through the callbacks of an `FPDF_SYSFONTINFO`.

/** The structure's size and members, in 32-bit words. */
const INFO = { size: 9, version: 0, mapFont: 3, getFontData: 5, getFaceName: 6 };

const WHOLE_COLLECTION = Buffer.from('ttcf').readInt32BE();
const [FIXED_PITCH, ROMAN] = [1, 16];
const HEAVIEST_REGULAR = 500;

/** By Windows' number for a character set. */
const REGIONS: Partial<Record<number, string>> = { 128: 'jp', 129: 'kr', 134: 'sc', 136: 'tc' };

type Choose = (wish: FontWish) => Face | undefined;

/** A face's handle is its place here, from 1. */
let lending: { choose: Choose; faces: Face[]; files: Map<Face, Buffer> } | undefined;

/** Fonts that PDFium loads during `work` come from `choose`. Where that gives none, it uses its own, which are Latin. */
export function lendingFonts<Result>(choose: Choose, work: () => Result): Result {
  lending = { choose, faces: [], files: new Map() };
  try {
    return work();
  } finally {
    lending = undefined;
  }
}

function mapFont(_: number, weight: number, italic: number, charset: number, pitch: number, nameAt: number): number {
  const name = Buffer.from(pdfium.HEAPU8.subarray(nameAt, pdfium.HEAPU8.indexOf(0, nameAt))).toString('latin1');
  const face = lending?.choose({
    name,
    bold: weight > HEAVIEST_REGULAR || name.includes('Bold'),
    italic: italic !== 0 || /Italic|Oblique/.test(name),
    monospaced: (pitch & FIXED_PITCH) !== 0 || name.startsWith('Courier'),
    serif: (pitch & ROMAN) !== 0 || name.startsWith('Times'),
    region: REGIONS[charset],
  });
  return lending && face ? lending.faces.push(face) : 0;
}

/** PDFium finds a face within a collection from the difference between the two sizes that it is told. */
function getFontData(_: number, handle: number, table: number, into: number, room: number): number {
  if (!lending) return 0;
  const face = lending.faces[handle - 1];
  const { fileSize, offset } = face;
  if (table !== 0 && !(table === WHOLE_COLLECTION && offset > 0)) return 0;
  if (room > 0) {
    const file = lending.files.get(face) ?? readFace(face);
    lending.files.set(face, file);
    pdfium.HEAPU8.set(file.subarray(0, room), into);
  }
  return table === 0 ? fileSize - offset : fileSize;
}

function getFaceName(_: number, handle: number, into: number, room: number): number {
  const name = Buffer.from(`${lending?.faces[handle - 1].name ?? ''}\0`, 'latin1');
  if (name.length <= room) pdfium.HEAPU8.set(name, into);
  return name.length;
}

/** Takes over the function pointers of PDFium's own search for fonts, which would find none. */
function install(): void {
  const own = pdfium._FPDF_GetDefaultSystemFontInfo();
  const pointers = new Uint32Array(pdfium.HEAPU8.slice(own, own + 4 * INFO.size).buffer);
  pdfium._FPDF_FreeDefaultSystemFontInfo(own);
  const info = new Uint32Array(INFO.size);
  info[INFO.version] = 1;
  const callbacks = [
    [INFO.mapFont, 7, mapFont],
    [INFO.getFontData, 5, getFontData],
    [INFO.getFaceName, 4, getFaceName],
  ] as const;
  for (const [member, arity, callback] of callbacks) {
    info[member] = pointers[member];
    redirect(pointers[member], arity, callback);
  }
  pdfium._FPDF_SetSystemFontInfo(Block.of(new Uint8Array(info.buffer)).address);
}

install();
