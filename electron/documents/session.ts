import { DEFAULT_SCAN, type ScanOptions } from '#shared/page/scan-options';
import type { Failure } from '#shared/work/errors';
import type { Library } from '../library/library';
import { writeLibrary } from '../library/open';
import { savedSettings } from '../library/saved-settings';
import type { Engine } from '../pool/engine';
import { threadPool } from '../pool/threads';
import { Preparation } from './preparation';

/** A library that is open for work with no app, which may be running beside it. */
export interface Session extends Disposable {
  library: Library;
  engine: Engine;
  preparation: Preparation;
  scanOptions: ScanOptions;
}

/** It follows the app's settings, so that the app does not find the pages wanting and read them again. */
export async function openSession(
  dataDir: string,
  locale: string,
  onUnreadable: (failure: Failure) => void,
): Promise<Session> {
  const library = await writeLibrary(dataDir);
  const { languages, newPages } = savedSettings(dataDir, [locale]);
  const engine = threadPool(({ key }) => Promise.resolve(library.originals.read(key)));
  const ignore = (): void => undefined;
  const preparation = new Preparation({
    library,
    engines: { pages: engine, text: engine },
    languages: () => languages,
    locale,
    isOnDemand: true,
    mayRead: () => false,
    onRemaining: ignore,
    onUnreadable,
    onError: ignore,
  });
  return {
    ...{ library, engine, preparation, scanOptions: { ...DEFAULT_SCAN, ...newPages } },
    [Symbol.dispose]: () => [preparation, engine, library].forEach((part) => part[Symbol.dispose]()),
  };
}
