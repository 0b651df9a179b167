import { randomBytes } from 'node:crypto';
import {
  PDFArray,
  PDFContext,
  PDFDict,
  PDFHexString,
  PDFRawStream,
  PDFString,
  type PDFObject,
  type PDFRef,
} from 'pdf-lib';
import type { Write } from '../../../platform/staging';

/** What pdf-lib makes a dictionary of. A string becomes a name. */
export type Entries = NonNullable<Parameters<PDFContext['stream']>[1]>;

/** The second line tells transfer programs that the file is binary, and PDF/A requires it. */
const HEADER = Buffer.from('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n', 'latin1');

export interface Encryption {
  /** Of the file's encryption dictionary. */
  entries: () => Promise<Entries>;
  encrypt: (plain: Uint8Array) => Uint8Array;
}

/**
 * Writes pdf-lib's objects to a file as they are made. pdf-lib's own `save` holds the whole document in memory twice,
 * blocks while it encrypts, and leaves strings unencrypted.
 */
export class ObjectWriter {
  /** Makes objects and hands out their numbers. It keeps none of them. */
  readonly context = PDFContext.create();
  readonly #write: Write;
  readonly #encryption?: Encryption;
  readonly #offsets: number[] = [];
  #pending: Uint8Array[] = [HEADER];
  #length = HEADER.length;

  constructor(write: Write, encryption?: Encryption) {
    this.#write = write;
    this.#encryption = encryption;
  }

  put(object: PDFObject, ref = this.context.nextRef()): PDFRef {
    return this.#putAsIs(this.#encryption ? this.#encrypted(object, this.#encryption) : object, ref);
  }

  async flush(): Promise<void> {
    const bytes = Buffer.concat(this.#pending);
    this.#pending = [];
    await this.#write(bytes);
  }

  async finish(entries: { Root: PDFRef; Info: PDFRef }): Promise<void> {
    const { context } = this;
    const Encrypt = this.#encryption && this.#putAsIs(context.obj(await this.#encryption.entries()), context.nextRef());
    const id = hexString(randomBytes(16));
    const Size = this.#offsets.length;
    const rows = this.#offsets.slice(1).map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`);
    const trailer = context.obj({ ...entries, Size, Encrypt, ID: [id, id] }).toString();
    const table = `xref\n0 ${Size}\n0000000000 65535 f \n${rows.join('')}`;
    this.#pending.push(Buffer.from(`${table}trailer\n${trailer}\nstartxref\n${this.#length}\n%%EOF\n`));
    await this.flush();
  }

  #putAsIs(object: PDFObject, ref: PDFRef): PDFRef {
    this.#offsets[ref.objectNumber] = this.#length;
    for (const part of [Buffer.from(`${ref.objectNumber} 0 obj\n`), ...serialise(object), Buffer.from('\nendobj\n')]) {
      this.#pending.push(part);
      this.#length += part.length;
    }
    return ref;
  }

  #encrypted(object: PDFObject, { encrypt }: Encryption): PDFObject {
    const copy = mapLeaves(object, (leaf) =>
      leaf instanceof PDFString || leaf instanceof PDFHexString ? hexString(encrypt(leaf.asBytes())) : leaf,
    );
    return copy instanceof PDFRawStream ? PDFRawStream.of(copy.dict, encrypt(copy.contents)) : copy;
  }
}

export function hexString(bytes: Uint8Array): PDFHexString {
  return PDFHexString.of(Buffer.from(bytes).toString('hex'));
}

/** A copy of the object with every value in it, however deeply nested, replaced. References are not followed. */
export function mapLeaves(object: PDFObject, replace: (leaf: PDFObject) => PDFObject): PDFObject {
  if (object instanceof PDFRawStream) return PDFRawStream.of(mapEntries(object.dict, replace), object.contents);
  if (object instanceof PDFArray) {
    const array = object.clone();
    object.asArray().forEach((item, index) => array.set(index, mapLeaves(item, replace)));
    return array;
  }
  return object instanceof PDFDict ? mapEntries(object, replace) : replace(object);
}

export function mapEntries(dict: PDFDict, replace: (leaf: PDFObject) => PDFObject): PDFDict {
  const entries = dict.entries().map(([key, value]) => [key, mapLeaves(value, replace)] as const);
  return PDFDict.fromMapWithContext(new Map(entries), dict.context);
}

/** In parts, as pdf-lib would copy a stream's contents one byte at a time. */
export function serialise(object: PDFObject): Uint8Array[] {
  if (object instanceof PDFRawStream) {
    object.updateDict();
    return [...serialise(object.dict), Buffer.from('\nstream\n'), object.contents, Buffer.from('\nendstream')];
  }
  const bytes = new Uint8Array(object.sizeInBytes());
  object.copyBytesInto(bytes, 0);
  return [bytes];
}
