const [START, SCAN, DNL] = [0xd8, 0xda, 0xdc];
/** The frame headers of baseline, extended and progressive pictures. */
const FRAMES = [0xc0, 0xc1, 0xc2];
/** Bytes: from a frame's marker to its height, and of a whole DNL segment. */
const HEIGHT_OFFSET = 5;
const DNL_LENGTH = 6;

/**
 * HP's feeders start a JPEG before they know the sheet's length. Its header says 0 or too much, and a DNL marker after
 * the first scan has the true height (ITU T.81, B.2.5), which decoders ignore. Any other file stays as it is.
 */
export function withTrueHeight(file: Buffer): Buffer {
  if (file[0] !== 0xff || file[1] !== START) return file;
  let frame: number | undefined;
  for (let at = nextMarker(file, 2); at + DNL_LENGTH <= file.length;) {
    const marker = file[at + 1];
    if (FRAMES.includes(marker)) frame = at;
    at = nextMarker(file, at + 2 + file.readUInt16BE(at + 2));
    if (marker !== SCAN) continue;
    if (frame === undefined || file[at + 1] !== DNL || at + DNL_LENGTH > file.length) break;
    const repaired = Buffer.concat([file.subarray(0, at), file.subarray(at + DNL_LENGTH)]);
    repaired.set(file.subarray(at + 4, at + DNL_LENGTH), frame + HEIGHT_OFFSET);
    return repaired;
  }
  return file;
}

/** Passes over what starts no segment: stuffed zeros, fill bytes and restart markers. */
function nextMarker(file: Buffer, from: number): number {
  for (let at = file.indexOf(0xff, from); at >= 0; at = file.indexOf(0xff, at + 1)) {
    const marker = file[at + 1];
    if (marker !== 0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd7)) return at;
  }
  return file.length;
}
