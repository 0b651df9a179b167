export const DATA_AT = 16;

/** A page of 600 × 400 pixels at 200 dpi, in one strip. */
export function rawTiff(data: Uint8Array, more: Record<number, number>) {
  const page = { 256: 600, 257: 400, 258: 8, 262: 6, 273: DATA_AT, 277: 3, 279: data.length, 282: 8, 283: 8 };
  const tags = Object.entries({ ...page, ...more });
  const directory = Buffer.alloc(2 + 12 * tags.length + 4);
  directory.writeUInt16LE(tags.length);
  tags.forEach(([tag, value], index) => {
    const type = ['282', '283'].includes(tag) ? 5 : 4;
    directory.set(new Uint8Array(Uint32Array.of(Number(tag) + (type << 16), 1, value).buffer), 2 + 12 * index);
  });
  const head = new Uint8Array(Uint32Array.of(0x2a4949, DATA_AT + data.length, 200, 1).buffer);
  return Buffer.concat([head, data, directory]);
}
