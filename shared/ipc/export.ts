import { z } from 'zod';
import { exportPreferencesSchema } from '../settings';
import { action, call, id, ids, nothing } from './call';

const request = z.object({ documentId: id, ids, choices: exportPreferencesSchema });

export const exportCalls = {
  /** In bytes. */
  estimateExport: call(request).returns<number>(),
  /** Asks where to save, then exports. Returns the first file's name and how many there are, or null if cancelled. */
  exportPages: call(request.extend({ password: z.string().optional() })).returns<{
    name: string;
    files: number;
  } | null>(),
  showLastExport: action(nothing),
};
