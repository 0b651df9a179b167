import { bounds, boxCorners, type Box } from '#shared/maths/geometry';
import { inflates } from '../../inflates';
import { findDamage } from '../../jpeg/damage';
import { picturesOn } from './contents';
import { Block, pdfium, textOutput } from './pdfium';
import { boxAsDisplayed } from './text';

/** PDFium draws what it can of a damaged picture, and says nothing. Gives such places, in shares of the page. */
export function damagedPictures(page: number): Box[] {
  return picturesOn(page).flatMap(({ picture, toPage }) => {
    const damage = damageIn(picture);
    return damage ? [boxAsDisplayed(page, bounds(boxCorners(damage).map(toPage)))] : [];
  });
}

function damageIn(picture: number): Box | undefined {
  const filters = Array.from({ length: pdfium._FPDFImageObj_GetImageFilterCount(picture) }, (_, index) =>
    textOutput('latin1', (...room) => pdfium._FPDFImageObj_GetImageFilter(picture, index, ...room)),
  );
  // PDFium's "decoded" data has been through every filter but a picture's own.
  if (filters.at(-1) === 'DCTDecode') return findDamage(dataOf(picture, 'Decoded'));
  return filters[0] === 'FlateDecode' && !inflates(dataOf(picture, 'Raw')) ? [0, 0, 1, 1] : undefined;
}

function dataOf(picture: number, stage: 'Raw' | 'Decoded'): Buffer {
  const read = pdfium[`_FPDFImageObj_GetImageData${stage}`];
  using block = new Block(read(picture, 0, 0) || 1);
  const length = read(picture, block.address, block.length);
  return Buffer.from(block.bytes.subarray(0, length));
}
