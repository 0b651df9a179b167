import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { imageOf } from '#electron/formats/vips/index';
import { boxCorners } from '#shared/maths/geometry';
import { exported, pageOf } from '../../support/exporting';
import { HELVETICA, rawPdf } from '../../support/raw-pdf';
import { assertSound, embeddedImages, innards, run, shownPage, TEXT_READERS } from '../../support/readers';
import { quadrantColours, quadrants, saved, UPRIGHT } from '../../support/swatches';

// What a page of an imported PDF could carry into an export without showing it.

const FONT = `/Resources<</Font<</F ${HELVETICA}>>>>`;
const text = (x: number, y: number, words: string) => `BT /F 12 Tf ${x} ${y} Td (${words}) Tj ET `;

describe('a page that shows part of what it draws', () => {
  test.for([
    ['-x', text(20, 150, 'Zanzibar') + text(200, 50, 'Harbour')],
    ['-y', text(20, 100.5, 'Zanzibar') + text(200, 50, 'Harbour')],
  ])('does not carry the redacted half of a poster cut along %s', async ([axis, content]) => {
    const poster = saved('poster.pdf', '');
    run('mutool', 'poster', axis, '2', rawPdf({ content, page: FONT }), poster);
    const redacted = pageOf(poster, { redactions: [boxCorners([0, 0, 1250, 840])] });
    const pdf = await exported([redacted, pageOf(poster, {}, 1)]);
    expect(innards(poster)).toContain('Zanzibar');
    expect(innards(pdf)).not.toContain('Zanzibar');
    for (const read of Object.values(TEXT_READERS)) expect(read(pdf)).toBe('Harbour');
  });

  test('does not carry a note that lies beyond its edge', async () => {
    const note = '/Annots[<</Type/Annot/Subtype/Text/Rect[400 20 420 40]/Contents(Zanzibar)>>]';
    const pdf = await exported([pageOf(rawPdf({ content: text(20, 50, 'Harbour'), page: FONT + note }))]);
    expect(innards(pdf)).not.toContain('Zanzibar');
  });

  test('is still copied if only its background runs over', async () => {
    const content = `0.9 g -500 -500 2000 2000 re f 0 g ${text(20, 50, 'Harbour')}`;
    expect(embeddedImages(await exported([pageOf(rawPdf({ content, page: FONT }))]))).toEqual([]);
  });
});

describe("a camera's metadata", () => {
  function snapshot() {
    using image = imageOf(quadrants());
    image.setString('exif-ifd0-Model', 'Snapper 9');
    return Buffer.from(image.jpegsaveBuffer({ interlace: true }));
  }
  const asHex = (bytes: Buffer) => Buffer.from(`${bytes.toString('hex')}>`);

  function pdfWith(filter: string, bytes: Buffer) {
    const kind = '/Subtype/Image/Width 96/Height 64/BitsPerComponent 8/ColorSpace/DeviceRGB';
    const picture = `<<${kind}/Filter${filter}/Length ${bytes.length}>>stream\n${bytes.toString('latin1')}\nendstream`;
    return rawPdf({
      content: '300 0 0 200 0 0 cm /P Do',
      page: '/Resources<</XObject<</P 5 0 R>>>>',
      objects: [picture],
    });
  }

  test.for<[string, (jpeg: Buffer) => string]>([
    ['behind a second filter', (jpeg) => pdfWith('[/FlateDecode/DCTDecode]/DecodeParms[null null]', deflateSync(jpeg))],
    ['behind a third', (jpeg) => pdfWith('[/ASCIIHexDecode/FlateDecode/DCTDecode]', asHex(deflateSync(jpeg)))],
    ['in a preview after the picture', (jpeg) => pdfWith('/DCTDecode', Buffer.concat([jpeg, jpeg]))],
  ])('is dropped %s, and the picture is kept as it is', async ([, wrap]) => {
    const pdf = await exported([pageOf(wrap(snapshot()))]);
    assertSound(pdf);
    expect(innards(pdf)).toContain('/Filter /DCTDecode');
    expect(readFileSync(pdf, 'latin1')).not.toContain('Snapper');
    expect(embeddedImages(pdf)).toMatchObject([{ width: 96, height: 64 }]);
    expect(quadrantColours(shownPage(pdf))).toEqual(UPRIGHT);
  });

  test('is dropped from a picture that lies in the content itself', async () => {
    const inline = `BI /W 96/H 64/BPC 8/CS/RGB/F[/AHx/DCT] ID ${asHex(snapshot())} EI`;
    const pdf = await exported([pageOf(rawPdf({ content: `300 0 0 200 0 0 cm ${inline}` }))]);
    expect(innards(pdf)).not.toContain(Buffer.from('Snapper').toString('hex'));
    expect(quadrantColours(shownPage(pdf))).toEqual(UPRIGHT);
  });
});
