import { expect, test } from 'vitest';
import { exported, pageOf } from '../../support/exporting';
import { HELVETICA, rawPdf } from '../../support/raw-pdf';
import { embeddedImages, shownPage } from '../../support/readers';
import { colourAt } from '../../support/swatches';

interface Layering {
  usage?: string;
  settings?: string;
  /** What the square belongs to, if not simply the layer. */
  rule?: string;
}

/** A heading, and a black square on a layer. */
function layered({ usage = '', settings = '', rule = '6 0 R' }: Layering) {
  return rawPdf({
    content: 'BT/H 14 Tf 20 170 Td(Minutes)Tj ET /OC/L BDC 100 50 100 100 re f EMC',
    page: `/Resources<</Font<</H 5 0 R>>/Properties<</L ${rule}>>>>`,
    catalog: `/OCProperties<</OCGs[6 0 R]/D<<${settings}>>>>`,
    objects: [HELVETICA, `<</Type/OCG/Name(Square)${usage}>>`],
  });
}

test.each<[string, Layering]>([
  ['is switched off', { settings: '/OFF[6 0 R]' }],
  [
    'is meant only for print',
    {
      usage: '/Usage<</View<</ViewState/OFF>>/Print<</PrintState/ON>>>>',
      settings: '/AS[<</Event/View/Category[/View]/OCGs[6 0 R]>>]',
    },
  ],
])('a layer that %s is not revealed', async (_, layering) => {
  expect(colourAt(shownPage(await exported([pageOf(layered(layering))])), 0.5, 0.5)).toBe('white');
});

test('a page whose layers all show is still copied', async () => {
  const pdf = await exported([pageOf(layered({}))]);
  expect(embeddedImages(pdf)).toEqual([]);
  expect(colourAt(shownPage(pdf), 0.5, 0.5)).toBe('black');
});

test('a page is drawn, not copied, where part of it shows only while a layer is off', async () => {
  const pdf = await exported([pageOf(layered({ rule: '<</Type/OCMD/OCGs[6 0 R]/P/AllOff>>' }))]);
  expect(embeddedImages(pdf)).toHaveLength(1);
});
