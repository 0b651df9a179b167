import { runJob } from '#electron/engine/jobs/index';
import { Workspace } from '#electron/engine/workspace';
import { encodePng } from '#electron/formats/png/write';
import { readUserFile } from '#electron/platform/read-file';
import type { Engine } from '#electron/pool/engine';
import type { Raster } from '#shared/maths/raster';
import type { OriginalRef } from '#shared/page/original';
import { takingTurns } from '#shared/work/turns';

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
