const [START, JFIF, EXIF] = [0xffd8, 0xffe0, 0xffe1];

/** A JPEG that states this resolution, in place of whatever it said, which is often nothing or 72. No pixel changes. */
export function withResolution(file: Buffer, dpi: number): Buffer {
  if (file.length < 4 || file.readUInt16BE(0) !== START) return file;
  let rest = 2;
  while (rest + 4 <= file.length && [JFIF, EXIF].includes(file.readUInt16BE(rest)))
    rest += 2 + file.readUInt16BE(rest + 2);
  const density = [dpi >> 8, dpi & 255];
  // The segment's length, its name, version 1.1, dots per inch across and down, and no thumbnail.
  const jfif = [0xff, 0xe0, 0, 16, ...Buffer.from('JFIF\0'), 1, 1, 1, ...density, ...density, 0, 0];
  return Buffer.concat([file.subarray(0, 2), Buffer.from(jfif), file.subarray(rest)]);
}
