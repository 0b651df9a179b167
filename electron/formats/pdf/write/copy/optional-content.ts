import { PDFArray, PDFDict, PDFName, PDFStream, type PDFDocument, type PDFObject } from 'pdf-lib';

const key = (name: string): PDFName => PDFName.of(name);

/** Whether a viewer may hide part of the document. Only the document says so: a page copied out of it would show all. */
export function hidesLayers({ catalog, context }: PDFDocument): boolean {
  const layers = within(catalog, 'OCProperties');
  if (!layers) return false;
  const objects = context.enumerateIndirectObjects().flatMap(([, object]) => dictionariesIn(object));
  return startsWithLayersOff(layers) || objects.some((dict) => isNotForScreen(dict) || showsWhenLayerIsOff(dict));
}

function startsWithLayersOff(layers: PDFObject): boolean {
  const off = within(layers, 'D', 'OFF');
  return (off instanceof PDFArray && off.size() > 0) || within(layers, 'D', 'BaseState') === key('OFF');
}

/** Such as a watermark that appears only in print, or a map's detail that appears only when it is enlarged. */
function isNotForScreen(layer: PDFDict): boolean {
  return within(layer, 'Usage', 'View', 'ViewState') === key('OFF') || within(layer, 'Usage', 'Zoom') !== undefined;
}

function showsWhenLayerIsOff(rule: PDFDict): boolean {
  if (within(rule, 'Type') !== key('OCMD')) return false;
  return rule.has(key('VE')) || [key('AllOff'), key('AnyOff')].some((policy) => policy === within(rule, 'P'));
}

function within(object: PDFObject | undefined, ...path: string[]): PDFObject | undefined {
  return path.reduce((outer, name) => (outer instanceof PDFDict ? outer.lookup(key(name)) : undefined), object);
}

/** Those that are written within the object itself. References are not followed. */
function dictionariesIn(object: PDFObject): PDFDict[] {
  if (object instanceof PDFStream) return dictionariesIn(object.dict);
  if (object instanceof PDFArray) return object.asArray().flatMap(dictionariesIn);
  return object instanceof PDFDict ? [object, ...object.values().flatMap(dictionariesIn)] : [];
}
