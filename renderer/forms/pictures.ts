import type { PageVersion } from '#shared/app/library';
import type { Box } from '#shared/maths/geometry';
import { api } from '../app/api';
import { loaded, type Loaded } from '../ui/loaded.svelte';

/** The address of a template's picture, for as long as the calling component lives. */
export function templatePicture(request: () => { id: number; maxSide: number }): Loaded<unknown, string> {
  return jpegAddress(request, async (input) => (await api.previewTemplate(input)).jpeg);
}

/** The same for a part of an aligned page. */
export function answerPicture(request: () => { page: PageVersion; box: Box }): Loaded<unknown, string> {
  return jpegAddress(request, ({ page, box }) => api.cropAnswer({ pageId: page.id, box }));
}

function jpegAddress<Input>(request: () => Input, load: (input: Input) => Promise<Uint8Array>): Loaded<Input, string> {
  return loaded(
    request,
    async (input) =>
      URL.createObjectURL(new Blob([(await load(input)) as Uint8Array<ArrayBuffer>], { type: 'image/jpeg' })),
    (url) => URL.revokeObjectURL(url),
  );
}
