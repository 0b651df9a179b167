import { createHash } from 'node:crypto';
import { PDFDict, PDFDocument, PDFName, PDFNull, PDFRef, type PDFContext, type PDFObject } from 'pdf-lib';
import { combine, sharedSheetSize } from '#shared/files/combine';
import type { ExportOptions } from '#shared/files/export-options';
import type { Write } from '../../../platform/staging';
import type { Binder, PageExtras } from '../../writer';
import { aes256 } from './encryption';
import { infoEntries, outputIntent, xmpPacket } from './metadata';
import { putNavigation, type NavigablePage } from './navigation';
import { mapEntries, mapLeaves, ObjectWriter, serialise } from './object-writer';
import { asSmallPage, layOnSheets, type BoundPage } from './shared-sheets';
import { keepingSignedFile } from './signed';

/** How a PDF 1.7 file declares that it uses AES-256. */
const AES_256_EXTENSION = { ADBE: { BaseVersion: '1.7', ExtensionLevel: 8 } };

export function bind(write: Write, options: ExportOptions): Binder {
  return keepingSignedFile(new PdfBinder(write, options), write, options);
}

/** Joins PDFs of one page each. What pages have in common, such as a font, is written once. */
class PdfBinder implements Binder {
  readonly #options: ExportOptions;
  readonly #file: ObjectWriter;
  readonly #tree: PDFRef;
  readonly #pages: (BoundPage & Omit<NavigablePage, 'sheet'>)[] = [];
  readonly #byContent = new Map<string, PDFRef>();

  constructor(write: Write, options: ExportOptions) {
    this.#options = options;
    this.#file = new ObjectWriter(write, options.password === undefined ? undefined : aes256(options.password));
    this.#tree = this.#file.context.nextRef();
  }

  async add(bytes: Uint8Array, { parts, frame, folios }: PageExtras = {}): Promise<void> {
    const pdf = await PDFDocument.load(bytes, { updateMetadata: false });
    const [{ node }, importLeaf] = [pdf.getPage(0), this.#importer(pdf.context)];
    const hasLinks = parts !== undefined && frame !== undefined && parts.links.length > 0;
    const small = this.#options.combine && !hasLinks && (await asSmallPage(pdf, sharedSheetSize(this.#options.paper)));
    const form = small && importLeaf(small.ref);
    if (small && form instanceof PDFRef) this.#pages.push({ parts, ref: form, size: small.size });
    else {
      const annotations = hasLinks
        ? {
            ref: this.#file.context.nextRef(),
            own: (node.Annots()?.asArray() ?? []).map((one) => mapLeaves(one, importLeaf)),
          }
        : undefined;
      node.delete(PDFName.of('Parent'));
      if (annotations) node.delete(PDFName.of('Annots'));
      const page = mapEntries(node, importLeaf);
      page.set(PDFName.of('Parent'), this.#tree);
      if (annotations) page.set(PDFName.of('Annots'), annotations.ref);
      this.#pages.push({ parts, frame, folios, annotations, ref: this.#file.put(page), size: null });
    }
    await this.#file.flush();
  }

  async finish(): Promise<void> {
    const file = this.#file;
    const { context } = file;
    const { title, pdfa, password } = this.#options;
    const Kids = layOnSheets(this.#pages, sharedSheetSize(this.#options.paper), file, this.#tree);
    const sheets = this.sheetNumbers();
    const pages = this.#pages.map((page, at) => ({ ...page, sheet: Kids[(sheets.at(at) ?? at + 1) - 1] }));
    const about = { title, date: new Date() };
    const catalog = context.obj({
      Type: 'Catalog',
      Pages: file.put(context.obj({ Type: 'Pages', Kids, Count: Kids.length }), this.#tree),
      ...putNavigation(file, pages, this.#options),
      Metadata: pdfa ? file.put(context.stream(xmpPacket(about), { Type: 'Metadata', Subtype: 'XML' })) : undefined,
      OutputIntents: pdfa ? [outputIntent(file)] : undefined,
      Extensions: password === undefined ? undefined : AES_256_EXTENSION,
    });
    await file.finish({ Root: file.put(catalog), Info: file.put(context.obj(infoEntries(about))) });
  }

  sheetNumbers(): number[] {
    if (!this.#options.combine) return [];
    const sheets = combine(
      this.#pages.map(({ size }) => size),
      sharedSheetSize(this.#options.paper),
    );
    return this.#pages.map(
      (_, index) => 1 + sheets.findIndex(({ places }) => places.some(({ page }) => page === index)),
    );
  }

  /** Returns a function that writes what a reference in `source` leads to, and gives its reference in this file. */
  #importer(source: PDFContext): (leaf: PDFObject) => PDFObject {
    const imported = new Map<PDFRef, PDFRef | undefined>();
    const importLeaf = (leaf: PDFObject): PDFObject => {
      if (!(leaf instanceof PDFRef)) return leaf;
      if (imported.has(leaf)) {
        // An object that leads back to itself needs its number before it is complete.
        const ref = imported.get(leaf) ?? this.#file.context.nextRef();
        imported.set(leaf, ref);
        return ref;
      }
      const object = source.lookup(leaf);
      if (!object) return PDFNull;
      imported.set(leaf, undefined);
      const copy = mapLeaves(object, importLeaf);
      const promised = imported.get(leaf);
      const ref = promised ? this.#file.put(copy, promised) : this.#putOnce(copy);
      imported.set(leaf, ref);
      return ref;
    };
    return importLeaf;
  }

  #putOnce(object: PDFObject): PDFRef {
    // An annotation may belong to one page only.
    if (object instanceof PDFDict && object.has(PDFName.of('Rect'))) return this.#file.put(object);
    const hash = serialise(object).reduce((sum, part) => sum.update(part), createHash('sha256'));
    const content = hash.digest('base64');
    const ref = this.#byContent.get(content) ?? this.#file.put(object);
    this.#byContent.set(content, ref);
    return ref;
  }
}
