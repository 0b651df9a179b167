import type { PageParts } from '#shared/files/pdf-parts';
import { bounds, boxCorners, overlaps } from '#shared/maths/geometry';
import { paperSize } from '#shared/page/paper';
import { inPoints } from '#shared/page/sheet';
import type { Encoding, PageToWrite } from '../../../writer';
import type { Frame } from '../../frame';
import { isLocked, readAttachments, readParts } from '../../read/parts';
import { fitsPaper, mayCopy } from '.';

/** What this page of a PDF brings to an export. `isCopied` is the writer's word, or else what it is likely to do. */
export function pageParts(page: PageToWrite, encoding: Encoding, isCopied = mayCopy(page, encoding)): PageParts {
  const { original, ref, recipe, isOnlyTurned } = page;
  const found = readParts(original.bytes, ref, ref.index);
  const links = found.links
    .map((link) => ({ ...link, box: bounds(boxCorners(link.box).map(page.fromOriginal)) }))
    .filter(({ box }) => overlaps(box, [0, 0, 1, 1]));
  const isInPlace = isOnlyTurned && recipe.turns === 0;
  const isSame = found.file.signature === 'intact' && isInPlace && isUnchanged(page, encoding);
  const fate = recipe.redactions.length > 0 ? 'redacted' : isSame ? 'unchanged' : isCopied ? 'copied' : 'drawn';
  return { ...found, links, key: ref.key, name: ref.name, index: ref.index, fate, isInPlace };
}

/** For a page that has been written. The first of its file also carries what belongs to the whole. */
export function partsToSend(page: PageToWrite, encoding: Encoding, frame?: Frame): PageParts {
  const { original, ref } = page;
  const parts = pageParts(page, encoding, frame?.isCopy === true);
  if (ref.index > 0 || !frame) return parts;
  const attachments = parts.file.attachments.length > 0 ? readAttachments(original.bytes, ref) : [];
  return { ...parts, cargo: { attachments, signedFile: parts.fate === 'unchanged' ? original.bytes : undefined } };
}

function isUnchanged(page: PageToWrite, encoding: Encoding): boolean {
  const { original, ref, size, info, recipe } = page;
  const isEdited = recipe.redoOcr || recipe.typedWords.length > 0 || recipe.marks.length > 0;
  const hasItsPaper = fitsPaper(inPoints(paperSize(size, info.dpi)), encoding.paper);
  return mayCopy(page, encoding) && hasItsPaper && !isEdited && !isLocked(original.bytes, ref);
}
