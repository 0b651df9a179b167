import { PDFHexString, type PDFObject, type PDFRef } from 'pdf-lib';
import { printable } from './metadata';
import type { Entries, ObjectWriter } from './object-writer';

export interface OutlineItem {
  title: string;
  destination: PDFObject;
  children: OutlineItem[];
}

/** There must be at least one item. Those that have children start closed. */
export function putOutline(file: ObjectWriter, items: readonly OutlineItem[]): PDFRef {
  const root = file.context.nextRef();
  return file.put(file.context.obj({ Type: 'Outlines', ...putItems(file, items, root), Count: items.length }), root);
}

function putItems(file: ObjectWriter, items: readonly OutlineItem[], Parent: PDFRef): Entries {
  const refs = items.map(() => file.context.nextRef());
  for (const [at, { title, destination, children }] of items.entries()) {
    const own = { Title: PDFHexString.fromText(printable(title)), Parent, Prev: refs[at - 1], Next: refs[at + 1] };
    const under = children.length > 0 && { ...putItems(file, children, refs[at]), Count: -children.length };
    file.put(file.context.obj({ ...own, ...under, Dest: destination }), refs[at]);
  }
  return { First: refs[0], Last: refs.at(-1) };
}
