// Draws the pictures in `resources/`: the sample photographs, the blank form, and the icon from its SVG.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { encodePng } from '#electron/formats/png/write';
import { resourcePath } from '#electron/platform/paths';
import { photograph } from './drawing/photograph';
import { drawForm, drawGuide, drawReceipt } from './drawing/samples';
import Vips from 'wasm-vips';

const size = { width: 1650, height: 2200 };
const PHOTOS = {
  '1 guide.jpg': photograph(await drawGuide(), { size, tilt: [20, 9, 4], fill: 0.86, shadow: 0.38 }),
  '2 receipt.jpg': photograph(await drawReceipt(), { size, tilt: [12, -8, -9], desk: [70, 82, 96], seed: 2 }),
  '3 form.jpg': photograph(await drawForm(true), {
    size,
    tilt: [16, -7, -5],
    fill: 0.88,
    desk: [168, 128, 86],
    shadow: 0.2,
    seed: 3,
  }),
};

mkdirSync(resourcePath('samples'), { recursive: true });
for (const [name, { photo }] of Object.entries(PHOTOS))
  writeFileSync(resourcePath('samples', name), encodeJpeg(photo, 72));
writeFileSync(resourcePath('sample-form.png'), encodePng(await drawForm(false)));

const vips = await Vips({ dynamicLibraries: ['vips-resvg.wasm'] });
using icon = vips.Image.svgloadBuffer(readFileSync(resourcePath('icons', 'icon.svg')), { scale: 2 });
writeFileSync(resourcePath('icons', 'icon.png'), icon.pngsaveBuffer({ keep: 'none' }));
