import { canConvert, type MatrixProfile } from '../imaging/icc';

// Little CMS takes twice as long to apply a profile in WASM as libjpeg takes to decode the photo. A camera's profile is
// only three curves and a matrix, so those are read here for a kernel to apply. Little CMS gets every other kind.

const HEADER_SIZE = 128;
const TAG_SIZE = 12;

/** From the connection space, which is XYZ under D50, to linear sRGB. */
// prettier-ignore
const XYZ_TO_SRGB = [
  [3.1338561, -1.6168667, -0.4906146],
  [-0.9787684, 1.9161415, 0.033454],
  [0.0719453, -0.2289914, 1.4052427],
];

/** Most profiles are sRGB itself, and need no converting. */
export function isSrgb(profile: Buffer): boolean {
  const name = tagOf(profile, 'desc')?.toString('latin1').replaceAll('\0', '') ?? '';
  return name.includes('sRGB') && !/linear|gamut|transfer/i.test(name);
}

/** Undefined for a profile that has lookup tables, is not for RGB, or is broken. */
export function readMatrixProfile(profile: Buffer): MatrixProfile | undefined {
  if (profile.toString('latin1', 16, 24) !== 'RGB XYZ ' || tagOf(profile, 'A2B0')) return undefined;
  const channels = ['r', 'g', 'b'].flatMap((channel) => {
    const [primary, curve] = [tagOf(profile, `${channel}XYZ`), tagOf(profile, `${channel}TRC`)];
    const toLinear = curve && readCurve(curve);
    // Little CMS moves a black that is not zero, by black point compensation.
    if (!primary || primary.length < 20 || toLinear?.(0) !== 0) return [];
    const xyz = fixedPoints(primary.subarray(8, 20));
    return { toLinear, primary: XYZ_TO_SRGB.map((row) => row[0] * xyz[0] + row[1] * xyz[1] + row[2] * xyz[2]) };
  });
  return channels.length === 3 && canConvert(channels) ? channels : undefined;
}

function tagOf(profile: Buffer, name: string): Buffer | undefined {
  const count = profile.length >= HEADER_SIZE + 4 ? profile.readUInt32BE(HEADER_SIZE) : 0;
  for (let tag = 0, at = HEADER_SIZE + 4; tag < count && at + TAG_SIZE <= profile.length; tag++, at += TAG_SIZE) {
    const start = profile.readUInt32BE(at + 4);
    if (profile.toString('latin1', at, at + 4) === name)
      return profile.subarray(start, start + profile.readUInt32BE(at + 8));
  }
  return undefined;
}

/** A table, a gamma, or the parametric curve that has sRGB's form. */
function readCurve(tag: Buffer): ((level: number) => number) | undefined {
  if (tag.length < 14) return undefined;
  const [type, body] = [tag.toString('latin1', 0, 4), tag.subarray(12)];
  if (type === 'para') {
    const [form, parameters] = [tag.readUInt16BE(8), fixedPoints(body)];
    const [gamma, scale, offset, slope, knee] = parameters;
    if (form === 0 && parameters.length >= 1) return (level) => level ** gamma;
    if (form !== 3 || parameters.length < 5) return undefined;
    return (level) => (level < knee ? slope * level : (scale * level + offset) ** gamma);
  }
  const count = tag.readUInt32BE(8);
  if (type !== 'curv' || count === 0 || 2 * count > body.length) return undefined;
  if (count === 1) return (level) => level ** (body.readUInt16BE() / 256);
  return (level) => {
    const below = Math.min(count - 2, Math.floor(level * (count - 1)));
    const [low, high] = [body.readUInt16BE(2 * below), body.readUInt16BE(2 * below + 2)];
    return (low + (level * (count - 1) - below) * (high - low)) / 65_535;
  };
}

/** Each is an s15Fixed16Number. */
function fixedPoints(bytes: Buffer): number[] {
  return Array.from({ length: Math.min(7, bytes.length >> 2) }, (_, index) => bytes.readInt32BE(4 * index) / 65_536);
}
