import type { FlatleafError } from '#shared/work/errors';

/** What every function of the API takes. */
export interface CommonOptions {
  signal?: AbortSignal;
  /** Called as each page is finished. */
  onProgress?: (done: number, total: number) => void;
  /** Hears of what is worth knowing but is no failure. */
  onWarning?: (message: string) => void;
  /** If given, an input that cannot be read is reported here and skipped, where it would otherwise end the run. */
  onSkip?: (error: FlatleafError) => void;
}
