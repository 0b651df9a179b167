import type { PageVersion } from '#shared/app/library';
import { APP_ORIGIN } from '#shared/ipc/channels';

/** The address of a page's thumbnail, or of the page at a size that can be read. */
export function pictureOf(size: 'thumbnail' | 'page', { id, revision }: PageVersion): string {
  return `${APP_ORIGIN}/${size}/${id}?${revision}`;
}
