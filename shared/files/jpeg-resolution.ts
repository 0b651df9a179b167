const [START, JFIF, EXIF] = [0xffd8, 0xffe0, 0xffe1];

/** A JPEG that states this resolution, in place of its own headers. No pixel changes, and any other file stays as it is. */
export function withJpegResolution(file: Uint8Array, dpi: number): Uint8Array {
  const wordAt = (at: number): number => (file[at] << 8) | file[at + 1];
  if (wordAt(0) !== START) return file;
  let rest = 2;
  while ([JFIF, EXIF].includes(wordAt(rest))) rest += 2 + wordAt(rest + 2);
  const density = [Math.round(dpi) >> 8, Math.round(dpi) & 255];
  // The segment's length, its name, version 1.1, dots per inch across and down, and no thumbnail.
  const head = [
    0xff,
    0xd8,
    0xff,
    0xe0,
    0,
    16,
    ...new TextEncoder().encode('JFIF\0'),
    1,
    1,
    1,
    ...density,
    ...density,
    0,
    0,
  ];
  const stated = new Uint8Array(head.length + Math.max(0, file.length - rest));
  stated.set(head);
  stated.set(file.subarray(rest), head.length);
  return stated;
}
