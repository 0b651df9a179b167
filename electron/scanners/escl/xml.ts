import { parseXml, XmlElement } from '@rgrove/parse-xml';

/** Nothing for what is not XML. The parser reads no DTD, so an answer can name no file and cannot grow. */
export function readXml(body: Buffer): XmlElement | undefined {
  try {
    return parseXml(body.toString().trim(), { ignoreUndefinedEntities: true }).root ?? undefined;
  } catch {
    return undefined;
  }
}

/** The elements of this name at any depth, whatever prefix the device gives them. */
export function findAll(parent: XmlElement | undefined, name: string): XmlElement[] {
  const children = parent?.children.filter((child) => child instanceof XmlElement) ?? [];
  return children.flatMap((child) => (child.name.split(':').at(-1) === name ? child : findAll(child, name)));
}

export function textsOf(parent: XmlElement | undefined, name: string): string[] {
  return findAll(parent, name).map(({ text }) => text.trim());
}
