import { realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import { DEFAULT_PATTERN, patternProblem } from '#shared/filing/mirror-pattern';
import { fileError, FlatleafError } from '#shared/work/errors';
import { UNWATCHED } from '#shared/work/progress';
import { Mirror, type MirrorEvent } from '../../mirror';
import { ensureFolder, explainWriting } from '../../platform/staging';
import { sessionFor, type LibraryOptions } from './options';

export interface MirrorOptions extends LibraryOptions {
  /** Such as `{year}/{date} {sender}.pdf`. By default, the one that this folder last had. */
  pattern?: string;
  /** Another program takes the files away, so one that has gone is not written again. By default, as last time. */
  handOver?: boolean;
}

export type MirroredFile = MirrorEvent;

/** Brings a folder of searchable PDFs up to date, and says what that took. */
export async function mirror(target: string, options: MirrorOptions = {}): Promise<MirroredFile[]> {
  const { signal, onProgress = UNWATCHED.onProgress, onSkip } = options;
  const problem = options.pattern === undefined ? undefined : patternProblem(options.pattern);
  if (problem) throw new FlatleafError('usage', problem);
  using session = await sessionFor(options);
  const { mirrorFiles } = session.library;

  // A folder that has been mirrored to is not made again: its disk may only be unplugged.
  const isKnown = mirrorFiles.documentIds(resolve(target)).length > 0;
  if (!isKnown) await explainWriting(target, () => ensureFolder(target));
  const folder = await realpath(target).catch(() => resolve(target));
  const last = mirrorFiles.setups().find((setup) => setup.folder === folder);
  const pattern = options.pattern ?? last?.pattern ?? DEFAULT_PATTERN;
  const setup = { folder, pattern, handsOver: options.handOver ?? last?.handsOver ?? false };
  mirrorFiles.setUp(setup);

  const keeper = new Mirror(session);
  const { events, failures } = await keeper.update(setup, keeper.documentIds(folder), { signal, onProgress });
  for (const { documentId, failure } of failures) {
    const error = fileError(failure.code, `document ${documentId}`, failure.message);
    if (!onSkip) throw error;
    onSkip(error);
  }
  return events;
}
