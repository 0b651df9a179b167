import {
  decodePDFRawStream,
  PDFArray,
  PDFDict,
  PDFName,
  PDFRawStream,
  type PDFObject,
  type PDFPageLeaf,
} from 'pdf-lib';
import { stripPicture } from './strip-metadata';

// A copy takes along all that a page refers to. Many programs give every page one list of all the document's pictures,
// and a link refers to a whole other page, so a page that was left out or redacted would travel inside its neighbour.

const PAGE_KEYS = 'Type Parent Resources Contents MediaBox CropBox Rotate UserUnit Group Annots';
const ANNOTATION_KEYS =
  'Type Subtype Rect AP AS F Border BS BE C IC CA Contents T M Name QuadPoints InkList L Vertices LE DA Q RD A';

/** Colour spaces are small, and some apply without being named. */
const PRUNED_RESOURCES = ['XObject', 'Font', 'Pattern', 'Shading', 'ExtGState', 'Properties'];

/** These are nothing without the scripts, files or other annotations that they refer to. */
const DROPPED_ANNOTATIONS = ['Popup', 'FileAttachment', 'Sound', 'Movie', 'Screen', 'RichMedia', '3D'];

/** A JPEG that lies in a drawing's own content, where its metadata is out of reach. */
const INLINE_JPEG = /\/F(?:ilter)?[\s[]*(?:\/\w+\s*)?\/DCT/;

const key = (name: string): PDFName => PDFName.of(name);

/** Cuts a page loose from all that it does not show. Returns false if that cannot be done safely. */
export function isolatePage(page: PDFPageLeaf): boolean {
  try {
    keepOnly(page, PAGE_KEYS);
    const annotations = page.Annots()?.asArray() ?? [];
    page.set(key('Annots'), page.context.obj(annotations.flatMap((ref) => standalone(page.context.lookup(ref)))));
    const contents = page.Contents();
    const streams = contents instanceof PDFArray ? contents.asArray() : [contents];
    page.set(key('Resources'), usedResources(page.Resources() ?? page.context.obj({}), streams));
    const seen = new Set<PDFObject>();
    for (const name of ['Resources', 'Annots']) isolateWithin(page, page.get(key(name)), seen);
    return true;
  } catch {
    return false;
  }
}

function keepOnly(dict: PDFDict, names: string): void {
  const kept = names.split(' ').map(key);
  for (const name of dict.keys()) if (!kept.includes(name)) dict.delete(name);
}

/** Marks and web links stay. A form's field becomes a stamp of how it looks, as its form stays behind. */
function standalone(annotation: PDFObject | undefined): PDFObject[] {
  if (!(annotation instanceof PDFDict)) return [];
  const type = annotation.lookupMaybe(key('Subtype'), PDFName)?.decodeText() ?? '';
  const address = annotation.lookupMaybe(key('A'), PDFDict)?.get(key('URI'));
  if (DROPPED_ANNOTATIONS.includes(type) || (type === 'Link' && !address)) return [];
  if (type === 'Widget' && !annotation.has(key('AP'))) {
    const field = annotation.lookupMaybe(key('Parent'), PDFDict);
    if (annotation.has(key('V')) || field?.has(key('V'))) throw new Error('Only its form can draw this field');
    return [];
  }
  const copy = annotation.clone();
  keepOnly(copy, ANNOTATION_KEYS);
  if (address) copy.set(key('A'), copy.context.obj({ S: 'URI', URI: address }));
  else copy.delete(key('A'));
  if (type === 'Widget') copy.set(key('Subtype'), key('Stamp'));
  return [copy.context.register(copy)];
}

/** Prunes the resources of every drawing within, and strips its pictures of their metadata. */
function isolateWithin(page: PDFPageLeaf, value: PDFObject | undefined, seen: Set<PDFObject>): void {
  const object = page.context.lookup(value);
  if (!object || seen.has(object)) return;
  seen.add(object);
  if (object instanceof PDFArray) for (const item of object.asArray()) isolateWithin(page, item, seen);
  const dict = object instanceof PDFRawStream ? object.dict : object;
  if (!(dict instanceof PDFDict)) return;
  if (dict.get(key('Type')) === key('Page')) throw new Error('The page refers to another');

  for (const name of ['Metadata', 'PieceInfo']) dict.delete(key(name));
  if (object instanceof PDFRawStream) stripPicture(object);
  const resources = dict.lookup(key('Resources'));
  if (resources instanceof PDFDict) {
    const drawings = dict.lookupMaybe(key('CharProcs'), PDFDict)?.values() ?? [object];
    dict.set(key('Resources'), usedResources(resources, drawings));
  }
  for (const child of dict.values()) isolateWithin(page, child, seen);
}

/** A new list with only the resources that these content streams name. */
function usedResources(resources: PDFDict, streams: readonly (PDFObject | undefined)[]): PDFDict {
  const { context } = resources;
  const names = new Set(streams.flatMap((stream) => namesIn(context.lookup(stream))));
  const pictures = resources.lookupMaybe(key('XObject'), PDFDict);
  // A form with no resources of its own draws with these. The loop also visits the names that it adds.
  for (const name of names) {
    const form = pictures?.lookup(key(name));
    if (!(form instanceof PDFRawStream) || form.dict.has(key('Resources'))) continue;
    if (form.dict.lookup(key('Subtype')) === key('Form')) for (const inner of namesIn(form)) names.add(inner);
  }
  const used = resources.clone();
  for (const category of PRUNED_RESOURCES.map(key)) {
    const all = resources.lookupMaybe(category, PDFDict);
    if (!all) continue;
    const named = [...names].map(key).flatMap((name) => (all.has(name) ? [[name, all.get(name)] as const] : []));
    used.set(category, PDFDict.fromMapWithContext(new Map(named as [PDFName, PDFObject][]), context));
  }
  return used;
}

function namesIn(stream: PDFObject | undefined): string[] {
  if (!(stream instanceof PDFRawStream)) return [];
  const content = Buffer.from(decodePDFRawStream(stream).decode()).toString('latin1');
  if (INLINE_JPEG.test(content)) throw new Error('The content holds a picture file');
  const names = content.matchAll(/\/([^\0\t\n\f\r ()<>[\]{}/%]+)/g);
  return [...new Set(Array.from(names, ([, name]) => name))];
}
