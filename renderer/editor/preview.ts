import type { Size } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { api } from '../app/api';
import { loaded, type Loaded } from '../ui/loaded.svelte';

export interface PreviewRequest {
  id: number;
  recipe: Recipe;
  maxSide: number;
}

export interface Picture extends Size {
  url: string;
  blob: Blob;
}

/** Long sides in pixels. Few, so that resizing the window or zooming a little finds the engine's cache warm. */
const SIDES = [640, 1000, 1600, 2400, 4096, 8192];

/** The smallest preview that is sharp when shown this many CSS pixels long. */
export function sideFor(shown: number): number {
  return SIDES.find((side) => side >= shown * devicePixelRatio) ?? SIDES[SIDES.length - 1];
}

/** The engine's exact picture of a page, for as long as the calling component lives. */
export function preview(request: () => PreviewRequest | undefined): Loaded<PreviewRequest, Picture> {
  return loaded(request, render, ({ url }) => URL.revokeObjectURL(url));
}

async function render(request: PreviewRequest): Promise<Picture> {
  const { width, height, jpeg } = await api.preview(request);
  const blob = new Blob([jpeg as Uint8Array<ArrayBuffer>], { type: 'image/jpeg' });
  const url = URL.createObjectURL(blob);
  // Decoded ahead, so that it replaces the last picture without a blank frame. A huge one may refuse, and still shows.
  await Object.assign(new Image(), { src: url })
    .decode()
    .catch(() => undefined);
  return { width, height, url, blob };
}
