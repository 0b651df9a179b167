import type { ExportOptions } from '#shared/files/export-options';
import { isPaged, type ExportFormat, type InputFormat, type PagedFormat } from '#shared/files/formats';
import type { Write } from '../platform/staging';
import type { Open } from './reader';
import type { Bind, Binder, WritePage } from './writer';

/** The type checker asks for each part that a format's line in `shared/files/formats.ts` promises. */
type Codecs = Record<InputFormat, { read: () => Promise<{ open: Open }> }> &
  Record<ExportFormat, { write: () => Promise<{ writePage: WritePage }> }> &
  Record<PagedFormat, { bind: () => Promise<{ bind: Bind }> }>;

/** Each part is loaded when it is first needed. Workers read and write pages, and whoever asked for them binds them. */
// prettier-ignore
export const CODECS: Codecs = {
  avif: { read: () => import('./avif/read') },
  bmp: { read: () => import('./bmp/read') },
  gif: { read: () => import('./gif/read') },
  heic: { read: () => import('./heic/read') },
  jpeg: { read: () => import('./jpeg/read'), write: () => import('./jpeg/write') },
  pdf: { read: () => import('./pdf/read'), write: () => import('./pdf/write'), bind: () => import('./pdf/bind') },
  png: { read: () => import('./png/read'), write: () => import('./png/write') },
  text: { write: () => import('./text/write'), bind: () => import('./text/bind') },
  tiff: { read: () => import('./tiff/read'), write: () => import('./tiff/write'), bind: () => import('./tiff/bind') },
  webp: { read: () => import('./webp/read') },
};

/** Starts to load what an export needs, while there is waiting to do. A failure is met again where the part is used. */
export function preload(format: ExportFormat, part: 'write' | 'bind'): void {
  const loading = part === 'write' ? CODECS[format].write() : isPaged(format) && CODECS[format].bind();
  Promise.resolve(loading).catch(() => undefined);
}

export async function startBinder(write: Write, options: ExportOptions): Promise<Binder> {
  const { format } = options;
  if (!isPaged(format)) return { add: (page) => write(page), finish: () => Promise.resolve() };
  return (await CODECS[format].bind()).bind(write, options);
}
