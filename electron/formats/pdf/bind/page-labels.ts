import { PDFHexString, type PDFContext, type PDFDict } from 'pdf-lib';
import { labelOf } from '#shared/book/folios';
import { numberPages } from '#shared/book/numbering';
import type { PageExtras } from '../../writer';
import { printable } from './metadata';
import type { Entries } from './object-writer';

/** What a viewer shows for each page's number. None if that is only its place in the file. */
export function pageLabels(context: PDFContext, pages: readonly PageExtras[]): PDFDict | undefined {
  const printed = numberPages(pages.map(({ folios = [] }) => folios)).folios;
  const isNumbered = printed.some(Boolean);
  const labels = pages.map(({ parts, folios }, at) => {
    const folio = printed[at];
    // Its bare place in the file would be taken for a printed number.
    if (folios && isNumbered) return folio ? labelOf(folio) : `[${at + 1}]`;
    return (parts?.fate !== 'redacted' && parts?.label) || String(at + 1);
  });
  if (labels.every((label, at) => label === String(at + 1))) return undefined;
  const numbers = labels.map((label) => (/^[1-9]\d{0,8}$/.test(label) ? Number(label) : NaN));
  const ranges = labels.flatMap((label, at): (number | Entries)[] => {
    if (Number.isNaN(numbers[at])) return [at, { P: PDFHexString.fromText(printable(label)) }];
    return numbers[at] === numbers[at - 1] + 1 ? [] : [at, { S: 'D', St: numbers[at] }];
  });
  return context.obj({ Nums: ranges });
}
