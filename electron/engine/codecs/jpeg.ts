import { checkPictureSize } from '#shared/limits';
import type { OriginalRef } from '#shared/original';
import { asBuffer, DamagedFile, type Decoder } from './decoder';
import { develop } from './develop';
import { pageInfo, readHeader } from './header';
import { STREAMED } from './pictures';
import { hasField, vips } from './vips';

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);

/** EXIF and XMP, IPTC, and comments. */
const METADATA_MARKERS = [0xe1, 0xed, 0xfe];

/** libjpeg can decode straight to these fractions of the size, for a fraction of the work. */
const SHRINK_FACTORS = [8, 4, 2];

const FILLERS = [Buffer.alloc(256, 0x33), Buffer.alloc(256, 0xda)];

/** Levels by which two sums of the same pixels may differ. */
const SUM_ROUNDING = 1e-9;

interface Segment {
  marker: number;
  start: number;
  end: number;
}

export function openJpeg(file: Uint8Array, { name }: OriginalRef): Decoder {
  using image = vips.Image.jpegloadBuffer(file);
  const header = readHeader(image);
  checkPictureSize(name, header);
  const bytes = asBuffer(file).includes(END_OF_IMAGE, headerSegments(file).at(-1)?.end) ? file : withEndMarker(file);
  return {
    pages: [pageInfo(header)],
    decode(_, size) {
      const shrink = SHRINK_FACTORS.find((factor) => size.width * factor <= header.width) ?? 1;
      return develop(vips.Image.jpegloadBuffer(bytes, { ...STREAMED, shrink }), size, header.orientation);
    },
  };
}

/** The same picture without what tells where, when and with which camera it was taken. */
export function withoutMetadata(jpeg: Uint8Array): Uint8Array {
  const dropped = headerSegments(jpeg).filter(({ marker }) => METADATA_MARKERS.includes(marker));
  const starts = [0, ...dropped.map(({ end }) => end)];
  return Buffer.concat(starts.map((start, index) => jpeg.subarray(start, dropped.at(index)?.start)));
}

/** The segments ahead of the pixels. They may hold a thumbnail, with an end marker of its own. */
function headerSegments(jpeg: Uint8Array): Segment[] {
  const segments: Segment[] = [];
  for (let start = 2; jpeg[start] === 0xff && jpeg[start + 1] !== START_OF_SCAN && start + 4 <= jpeg.length;) {
    const marker = jpeg[start + 1];
    const end = marker === 0xff ? start + 1 : start + 2 + jpeg[start + 2] * 256 + jpeg[start + 3];
    segments.push({ marker, start, end });
    start = end;
  }
  return segments;
}

/** Some cameras leave the end marker out. Such a file is whole if nothing that is put after it changes its pixels. */
function withEndMarker(file: Uint8Array): Uint8Array {
  const [one, other] = FILLERS.map((filler) => {
    using image = vips.Image.jpegloadBuffer(Buffer.concat([file, filler, END_OF_IMAGE]), STREAMED);
    // A progressive file may have been cut between two passes, where nothing shows it.
    return hasField(image, 'interlaced') ? NaN : image.deviate();
  });
  if (!(Math.abs(one - other) < SUM_ROUNDING)) throw new DamagedFile('truncated');
  return Buffer.concat([file, END_OF_IMAGE]);
}
