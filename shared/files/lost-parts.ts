import { donorsOf, isSignedFile, type Donor, type FilePages, type PartRules } from './pdf-parts';

const SIGNATURE = {
  none: false,
  intact: 'its digital signature, which holds only in the whole, unchanged file (any picture of it stays)',
  broken: 'its digital signature, which no longer matches the file (any picture of it stays)',
} as const;

/** A sentence for each imported PDF that loses something in this file. */
export function lostParts(pages: FilePages, rules: PartRules): string[] {
  if (isSignedFile(pages, rules)) return [];
  return donorsOf(pages).flatMap((donor) => {
    const { signature, attachments } = donor.file;
    const lost = [
      SIGNATURE[signature],
      ...(donor.keepsAttachments(rules) ? [] : attachments.map((name) => `the attachment “${name}”`)),
      // Nobody looks for the rest in a picture or in plain text.
      ...(rules.format === 'pdf' ? lostStructure(donor) : []),
    ].filter((part) => part !== false);
    return lost.length > 0 ? `${donor.name}: the export does not keep ${lost.join('; ')}.` : [];
  });
}

function lostStructure(donor: Donor): (string | false)[] {
  const pages = donor.pages.map(({ parts }) => parts);
  const bookmarks = donor.file.bookmarks - donor.bookmarks.length;
  const links = pages.flatMap((page) => page.links.filter((link) => !donor.keeps(link, page))).length;
  const isDrawn = ({ fate }: (typeof pages)[number]): boolean => fate === 'drawn' || fate === 'redacted';
  return [
    bookmarks > 0 && `${bookmarks} of its bookmarks`,
    links > 0 && `${links} of its links`,
    pages.some(({ hasFields }) => hasFields) &&
      'its form fields (their entries still show, but can no longer be changed)',
    pages.some((page) => page.hasComments && isDrawn(page)) && 'the text of comments on pages that become pictures',
    donor.file.isTagged && 'its tags for screen readers',
    donor.file.hasScripts && 'its scripts',
  ];
}
