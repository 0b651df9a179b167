import { LRUCache } from 'lru-cache';
import { longSide, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { OriginalRef, PageInfo, PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import { openOriginal } from '../formats/open';
import type { Original } from '../formats/reader';
import type { Arena } from '../imaging/arena';

/** In bytes. Room for a 12 MP photo, its flat page and their previews, twice over. */
const DEFAULT_BUDGET = 160e6;

/** Enough to serve one long PDF between the photos around it. */
const OPEN_ORIGINALS = 3;

/** One page of an original, with the steps' results cached beside it. */
export interface Source {
  readonly original: Original;
  readonly ref: PageRef;
  readonly info: PageInfo;
  /** If there is one, the pictures of this source may be borrowed from it, and last only as long as it does. */
  readonly arena?: Arena;
  /** The picture, shrunk to a long side of `maxSide` if it is larger. Small sizes decode faster. */
  pixels(maxSide?: number): Promise<Raster>;
  /** The doubts that arise from decoding: where the picture may show less than its file holds. */
  doubts(): Promise<Doubt[]>;
  /** Makes a picture once for the same `inputs` (any JSON value), while the memory budget lasts. */
  remember(inputs: unknown, make: () => Raster | Promise<Raster>): Promise<Raster>;
}

/** All that reading or exporting a page starts from. */
export interface OpenPage {
  source: Source;
  recipe: Recipe;
}

/** What a job works in: the way to the originals, and what was recently made of them. */
export class Workspace {
  readonly #originals = new LRUCache<string, Original>({ max: OPEN_ORIGINALS });
  readonly #pictures: LRUCache<string, Raster>;

  constructor(
    readonly readOriginal: (ref: OriginalRef) => Promise<Uint8Array>,
    budget = DEFAULT_BUDGET,
  ) {
    // The newest picture always stays, however large, so that a job never decodes its page twice.
    this.#pictures = new LRUCache({
      maxSize: budget,
      sizeCalculation: ({ data }) => Math.min(data.length, budget * 0.9),
    });
  }

  async original(ref: OriginalRef): Promise<Original> {
    const original = this.#originals.get(ref.key) ?? (await openOriginal(await this.readOriginal(ref), ref));
    this.#originals.set(ref.key, original);
    return original;
  }

  /** An arena suits a page that is worked on once, from its file to its export: it is faster, and nothing is cached. */
  async source(ref: PageRef, arena?: Arena): Promise<Source> {
    const original = await this.original(ref);
    // A drawn page keeps the size that it was stored with, as its recipe is in those pixels.
    const info = (original.document && ref.info) ?? original.info.pages[ref.index];
    const store = arena ? new Map<string, Raster>() : this.#pictures;
    const remember: Source['remember'] = async (inputs, make) => {
      const key = JSON.stringify([ref.key, ref.index, info.width, inputs]);
      const picture = store.get(key) ?? this.#pictures.get(key) ?? (await make());
      store.set(key, picture);
      return picture;
    };
    const pixels: Source['pixels'] = (maxSide = Infinity) => {
      const side = maxSide < longSide(info) ? maxSide : undefined;
      return remember(['decode', side], () => original.decode(ref.index, shrinkToFit(info, maxSide), arena));
    };
    return { original, ref, info, arena, pixels, doubts: () => original.doubts(ref.index, info), remember };
  }
}
