import { PDFHexString, PDFName, type PDFObject, type PDFRef } from 'pdf-lib';
import type { ExportOptions } from '#shared/files/export-options';
import { donorsOf, type Donor, type Link } from '#shared/files/pdf-parts';
import { bounds, boxCorners } from '#shared/maths/geometry';
import { inUserSpace } from '../frame';
import type { PageExtras } from '../../writer';
import { printable } from './metadata';
import { hexString, type Entries, type ObjectWriter } from './object-writer';
import { putOutline, type OutlineItem } from './outline';
import { pageLabels } from './page-labels';

/** An annotation's flag, which PDF/A asks of every one. */
const PRINTS = 4;

/** A page's list of annotations, which is written last, as a link may lead to a page that is still to come. */
export interface OpenAnnotations {
  ref: PDFRef;
  own: PDFObject[];
}

export interface NavigablePage extends PageExtras {
  /** The page of the file that shows it. */
  sheet: PDFRef;
  annotations?: OpenAnnotations;
}

/** Writes the links, bookmarks and attachments that follow these pages, and returns the catalog's entries for them. */
export function putNavigation(file: ObjectWriter, pages: readonly NavigablePage[], options: ExportOptions): Entries {
  const donors = donorsOf(pages.map(({ parts }) => parts));
  for (const donor of donors) putLinks(file, donor, pages);
  const outline = outlineOf(file, donors, pages, options);
  const files = putAttachments(
    file,
    donors.filter((donor) => donor.keepsAttachments(options)),
  );
  return {
    ...(outline.length > 0 && { Outlines: putOutline(file, outline), PageMode: 'UseOutlines' }),
    ...(files.length > 0 && { Names: { EmbeddedFiles: { Names: files } } }),
    // Pages that share a sheet have no one label.
    PageLabels: options.combine ? undefined : pageLabels(file.context, pages),
  };
}

function destination({ context }: ObjectWriter, { sheet, frame, parts }: NavigablePage, top: number | null): PDFObject {
  if (top === null || !frame || !parts?.isInPlace) return context.obj([sheet, 'Fit']);
  return context.obj([sheet, 'XYZ', null, inUserSpace(frame, [0, top])[1], null]);
}

function putLinks(file: ObjectWriter, donor: Donor, pages: readonly NavigablePage[]): void {
  for (const { parts, position } of donor.pages) {
    const { annotations, frame } = pages[position];
    if (!annotations || !frame) continue;
    const action = ({ to }: Link): Entries | undefined => {
      // A copied page has brought its web links along.
      if (typeof to === 'string')
        return frame.isCopy ? undefined : { A: { S: 'URI', URI: hexString(Buffer.from(to, 'latin1')) } };
      const target = to ? donor.positionOf(to.page, position) : undefined;
      return to && target !== undefined ? { Dest: destination(file, pages[target], to.top) } : undefined;
    };
    const links = parts.links.flatMap((link) => {
      const does = donor.keeps(link, parts) && action(link);
      const [x, y, width, height] = bounds(boxCorners(link.box).map((corner) => inUserSpace(frame, corner)));
      const look = {
        Type: 'Annot',
        Subtype: 'Link',
        Rect: [x, y, x + width, y + height],
        Border: [0, 0, 0],
        F: PRINTS,
      };
      return does ? [file.put(file.context.obj({ ...look, ...does }))] : [];
    });
    file.put(file.context.obj([...annotations.own, ...links]), annotations.ref);
  }
}

/** A file's bookmarks keep their tree. They lie under the export's own bookmark for their page, if there is one. */
function outlineOf(
  file: ObjectWriter,
  donors: readonly Donor[],
  pages: readonly NavigablePage[],
  { bookmarks = [] }: ExportOptions,
): OutlineItem[] {
  const item = (title: string, position: number, top: number | null): OutlineItem => ({
    title,
    destination: destination(file, pages[position], top),
    children: [],
  });
  const given = bookmarks.filter(({ page }) => page < pages.length);
  const outline = given.map(({ title, page }) => item(title, page, null));
  for (const donor of donors) {
    const kept = new Map<number, OutlineItem>();
    for (const { id, ancestors, title, position, top } of donor.bookmarks) {
      const section = given.findLastIndex(({ page }) => page <= position);
      const parent =
        ancestors.map((other) => kept.get(other)).findLast(Boolean) ?? (section < 0 ? undefined : outline[section]);
      const own = item(title, position, top);
      kept.set(id, own);
      (parent?.children ?? outline).push(own);
    }
  }
  return outline;
}

/** Returns a name tree's keys and values. The keys only have to differ, and to be in order. */
function putAttachments(file: ObjectWriter, donors: readonly Donor[]): PDFObject[] {
  const attachments = donors.flatMap(
    ({ pages }) => pages.find(({ parts }) => parts.cargo)?.parts.cargo?.attachments ?? [],
  );
  return attachments.flatMap(({ name, bytes }, at) => {
    const content = file.put(file.context.flateStream(bytes, { Type: 'EmbeddedFile', Params: { Size: bytes.length } }));
    const text = PDFHexString.fromText(printable(name));
    const entry = file.context.obj({ Type: PDFName.of('Filespec'), F: text, UF: text, EF: { F: content } });
    return [hexString(Buffer.from(String(at).padStart(6, '0'))), file.put(entry)];
  });
}
