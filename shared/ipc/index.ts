import type { Activity } from '../app/activity';
import type { CommandId } from '../app/commands';
import type { View } from '../app/view';
import type { Outcome } from '../work/outcome';
import { appCalls } from './app';
import { bookCalls } from './books';
import { cameraCalls } from './camera';
import { documentCalls } from './documents';
import { exportCalls } from './export';
import { filingCalls } from './filing';
import { importCalls, type Destination } from './import';
import { languageCalls } from './languages';
import { pageCalls } from './pages';
import { answerCalls } from './answers';
import { phoneCalls } from './phone';
import { readingCalls } from './reading';
import { scannerCalls } from './scanners';
import { signingCalls } from './signing';
import { templateCalls } from './templates';

/** Everything that the window may ask of the main process. It names ids, never paths. */
export const CALLS = {
  ...appCalls,
  ...documentCalls,
  ...filingCalls,
  ...pageCalls,
  ...importCalls,
  ...exportCalls,
  ...bookCalls,
  ...cameraCalls,
  ...phoneCalls,
  ...scannerCalls,
  ...answerCalls,
  ...signingCalls,
  ...templateCalls,
  ...languageCalls,
  ...readingCalls,
};
export type Calls = typeof CALLS;

/** Everything that the main process may tell the window. */
export type AppEvent =
  | { kind: 'library-changed' }
  | { kind: 'reading-changed' }
  | { kind: 'activity'; activity: Activity }
  | { kind: 'navigate'; view: View }
  /** Files are becoming documents, the first of them at this time. */
  | { kind: 'pile-began'; at: number }
  | { kind: 'command'; command: CommandId }
  | { kind: 'phone-connected' }
  | { kind: 'closing' }
  | { kind: 'notice'; text: string };

/** What the preload script puts at `window.flatleaf`. */
export interface Bridge {
  platform: string;
  invoke(name: keyof Calls, input: unknown): Promise<Outcome>;
  listen(receive: (event: AppEvent) => void): () => void;
  /** Imports dropped or pasted files from the disk, and says of each whether it was one. */
  importFiles(files: File[], to: Destination): boolean[];
}
