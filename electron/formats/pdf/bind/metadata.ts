import { PDFHexString, PDFString } from 'pdf-lib';
import type { Entries, ObjectWriter } from './object-writer';
import { srgbProfile } from './srgb-profile';

const PRODUCER = 'Flatleaf';

/** All that an export says about itself. */
interface About {
  title?: string;
  date: Date;
}

export function infoEntries({ title, date }: About): Entries {
  return {
    Title: title ? PDFHexString.fromText(printable(title)) : undefined,
    Producer: PDFString.of(PRODUCER),
    CreationDate: PDFString.fromDate(date),
    ModDate: PDFString.fromDate(date),
  };
}

/** PDF/A-2b's claim, with the same facts as the information dictionary, as it requires. */
export function xmpPacket({ title, date }: About): Uint8Array {
  const escaped = printable(title ?? '').replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  const timestamp = date.toISOString().replace(/\.\d+/, '');
  return Buffer.from(`<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
  <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description rdf:about=""
        xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/">
      <pdfaid:part>2</pdfaid:part>
      <pdfaid:conformance>B</pdfaid:conformance>
      ${title ? `<dc:title><rdf:Alt><rdf:li xml:lang="x-default">${escaped}</rdf:li></rdf:Alt></dc:title>` : ''}
      <xmp:CreateDate>${timestamp}</xmp:CreateDate>
      <xmp:ModifyDate>${timestamp}</xmp:ModifyDate>
      <pdf:Producer>${PRODUCER}</pdf:Producer>
    </rdf:Description>
  </rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>`);
}

/** Says that the pages' colours are sRGB. */
export function outputIntent(file: ObjectWriter): Entries {
  return {
    Type: 'OutputIntent',
    S: 'GTS_PDFA1',
    OutputConditionIdentifier: PDFString.of('sRGB IEC61966-2.1'),
    DestOutputProfile: file.put(file.context.flateStream(srgbProfile(), { N: 3 })),
  };
}

/** Without the characters that XML cannot hold. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}
