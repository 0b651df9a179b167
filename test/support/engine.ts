import { encodePng } from '#electron/engine/codecs/write';
import { runJob } from '#electron/engine/jobs/index';
import { Workspace } from '#electron/engine/workspace';
import type { Engine } from '#electron/jobs/engine';
import { readUserFile } from '#electron/platform/read-file';
import type { OriginalRef } from '#shared/original';
import type { Raster } from '#shared/raster';
import { takingTurns } from '#shared/turns';

/** The real jobs in this thread, where the leak guard sees them. Originals are files unless `read` says otherwise. */
export function localEngine(read = async ({ key }: OriginalRef) => readUserFile(key)): Engine {
  const workspace = new Workspace(read);
  const inTurn = takingTurns();
  return { size: 1, run: (name, request) => inTurn(() => runJob(workspace, name, request)) as never };
}

/** A drawn picture, or a file's bytes, as the engine's steps take it. */
export function sourceOf(content: Raster | Uint8Array, name = 'drawn') {
  const bytes = content instanceof Uint8Array ? content : encodePng(content);
  return new Workspace(async () => bytes).source({ key: name, name, index: 0 });
}
