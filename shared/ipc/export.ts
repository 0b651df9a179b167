import { z } from 'zod';
import { exportPreferencesSchema } from '../settings';
import { action, call, id, ids, nothing } from './call';

/** Without `ids`, all the pages that the document has once its arrivals have become pages. */
const request = z.object({ documentId: id, ids: ids.optional(), choices: exportPreferencesSchema });

interface Exported {
  /** The first file's. */
  name: string;
  files: number;
  /** How many of the pages have doubts. */
  unchecked: number;
}

export const exportCalls = {
  /** In bytes. */
  estimateExport: call(request).returns<number>(),
  /** Asks where to save, then exports. Null if the person cancels. */
  exportPages: call(request.extend({ password: z.string().optional() })).returns<Exported | null>(),
  showLastExport: action(nothing),
};
