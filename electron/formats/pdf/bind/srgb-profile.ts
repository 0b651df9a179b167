type Xyz = readonly [number, number, number];

/** The white of ICC's connection space, and sRGB's primaries adapted to it by the Bradford transform. */
const D50: Xyz = [0.9642, 1, 0.8249];
const PRIMARIES: Record<string, Xyz> = {
  rXYZ: [0.43607, 0.22249, 0.01392],
  gXYZ: [0.38515, 0.71687, 0.09708],
  bXYZ: [0.14307, 0.06061, 0.7141],
};

const HEADER_SIZE = 128;
const VERSION_2_1 = 0x02100000;
const CURVE_POINTS = 256;

/** An ICC version 2 display profile of sRGB, worked out from the definition in IEC 61966-2-1. */
export function srgbProfile(): Buffer {
  const tags = Object.entries({
    desc: description('sRGB'),
    cprt: typed('text', Buffer.from('No copyright\0')),
    wtpt: typed('XYZ ', fixedPoint(D50)),
    ...Object.fromEntries(Object.entries(PRIMARIES).map(([tag, xyz]) => [tag, typed('XYZ ', fixedPoint(xyz))])),
    rTRC: toneCurve(),
    gTRC: toneCurve(),
    bTRC: toneCurve(),
  });
  const bodies = tags.map(([, body]) => Buffer.concat([body], 4 * Math.ceil(body.length / 4)));
  let offset = HEADER_SIZE + 4 + 12 * tags.length;
  const table = tags.map(([tag, body], index) => {
    const entry = Buffer.concat([Buffer.from(tag), integers([offset, body.length])]);
    offset += bodies[index].length;
    return entry;
  });
  return Buffer.concat([header(offset), integers([tags.length]), ...table, ...bodies]);
}

function header(size: number): Buffer {
  const bytes = Buffer.alloc(HEADER_SIZE);
  bytes.set(integers([size, 0, VERSION_2_1]));
  bytes.write('mntrRGB XYZ ', 12);
  bytes.set(shorts([2026, 1, 1]), 24);
  bytes.write('acsp', 36);
  bytes.set(fixedPoint(D50), 68);
  return bytes;
}

function toneCurve(): Buffer {
  const linear = (level: number): number => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  const points = Array.from({ length: CURVE_POINTS }, (_, n) => Math.round(0xffff * linear(n / (CURVE_POINTS - 1))));
  return typed('curv', integers([CURVE_POINTS]), shorts(points));
}

/** The name in ASCII, followed by the empty Unicode and Macintosh forms. */
function description(name: string): Buffer {
  return typed('desc', integers([name.length + 1]), Buffer.from(`${name}\0`), Buffer.alloc(78));
}

function typed(type: string, ...parts: Buffer[]): Buffer {
  return Buffer.concat([Buffer.from(type), Buffer.alloc(4), ...parts]);
}

function fixedPoint(values: Xyz): Buffer {
  return integers(values.map((value) => Math.round(value * 0x10000)));
}

function integers(values: readonly number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

function shorts(values: readonly number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer).swap16();
}
