import { z } from 'zod';
import { exportManySchema, exportPreferencesSchema } from '../app/settings';
import type { Size } from '../maths/geometry';
import { action, call, id, ids, nothing } from './call';

/** Without `ids`, all the pages that the document has once its arrivals have become pages. */
const pages = z.object({ documentId: id, ids: ids.optional() });
const request = pages.extend({ choices: exportPreferencesSchema });

export interface Exported {
  /** The first file's. */
  name: string;
  files: number;
  /** The name of the list that goes with them. */
  list?: string;
  /** How many of the pages have doubts. */
  unchecked: number;
  /** What the files do not keep of the PDFs that went into them. */
  notes: string[];
}

/** A page's picture, and its true size in millimetres. */
export interface PrintedPage extends Size {
  jpeg: Uint8Array;
}

export const exportCalls = {
  /** In bytes. */
  estimateExport: call(request).returns<number>(),
  /** What an export would not keep of the PDFs that its pages came from. Without `choices`, those of the last PDF. */
  exportLosses: call(
    z.object({
      /** What goes into each file. */
      files: z.array(z.array(pages)),
      choices: exportPreferencesSchema.optional(),
      isLocked: z.boolean().default(false),
    }),
  ).returns<string[]>(),
  /** The true size of each page, in millimetres. */
  paperSizes: call(ids).returns<Size[]>(),
  /** Asks where to save, then exports. Null if the person cancels. */
  exportPages: call(
    request.extend({ password: z.string().optional(), maxSize: z.number().optional() }),
  ).returns<Exported | null>(),
  /** Asks where to save, and writes a PDF for each or one for all, with their list. `name` is for these last two. */
  exportDocuments: call(exportManySchema.extend({ ids, name: z.string().max(500) })).returns<Exported | null>(),
  /** Asks for a folder, and writes the files that these pages came from. */
  exportOriginals: call(z.union([z.object({ documentIds: ids }), z.object({ ids })])).returns<Exported | null>(),
  /** Makes a PDF, and gives its key. */
  prepareDrag: call(pages).returns<string>(),
  /** Hands that PDF to the system. Refuses unless it holds these pages as they are now. */
  startDrag: action(pages.extend({ key: z.string() })),
  showLastExport: action(nothing),
  pagesToPrint: call(pages).returns<PrintedPage[]>(),
  /** Shows the system's dialog for the window as it stands, and resolves when that is done with. */
  print: action(nothing),
};
