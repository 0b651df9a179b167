import { z } from 'zod';
import { cameraPreferencesSchema } from '../capture/preferences';
import { scannerPreferencesSchema } from '../devices/scanner';
import { exportOptionsSchema } from '../files/export-options';
import { filterSchema } from '../filing/filter';
import { mirrorSetupSchema, watchedFolderSchema } from '../filing/folders';
import { groupingSchema } from '../ipc/import';
import { FILTERS } from '../page/recipe';
import { DEFAULT_SCAN } from '../page/scan-options';
import { viewSchema } from './view';

/** The grid's zoom levels, in CSS pixels. */
export const THUMBNAIL_WIDTHS = [110, 150, 200, 270, 360] as const;

/** In CSS pixels. */
export const SIDEBAR_WIDTH = { least: 190, usual: 232, most: 480 };

/** Whether several documents go in one PDF, and the list that goes with them. */
export const exportManySchema = z.object({ together: z.boolean(), list: z.enum(['none', 'csv', 'xlsx']) });
export type ExportMany = z.infer<typeof exportManySchema>;

const { format, quality, paper, ocr, pdfa, combine } = exportOptionsSchema.shape;

/** The export choices that are remembered. A password never is. */
export const exportPreferencesSchema = z.object({ format, quality, paper, ocr, pdfa, combine });
export type ExportPreferences = z.infer<typeof exportPreferencesSchema>;

/** What the window may change. */
const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  view: viewSchema,
  sort: z.enum(['created', 'edited', 'title', 'date', 'sender', 'total', 'tags', 'pages']),
  /** Against the usual way for that column. */
  isSortReversed: z.boolean(),
  layout: z.enum(['table', 'grid']),
  savedFilters: z.array(z.object({ name: z.string().min(1).max(100), filter: filterSchema })),
  sidebarWidth: z.number().min(SIDEBAR_WIDTH.least).max(SIDEBAR_WIDTH.most),
  /** What several files became when they were last added, and whether to ask again. */
  severalFiles: z.object({ grouping: groupingSchema, asks: z.boolean() }),
  /** Each capture, or each sheet through a scanner, is a document of its own. */
  receiptsMode: z.boolean(),
  exportMany: exportManySchema,
  gridZoom: z
    .int()
    .min(0)
    .max(THUMBNAIL_WIDTHS.length - 1),
  newPages: z.object({
    mode: z.enum(['auto', 'opencv']).default('auto'),
    filter: z.enum(FILTERS),
    deskew: z.boolean(),
    orient: z.boolean(),
    dewarp: z.boolean(),
    split: z.boolean(),
    fingers: z.boolean().default(true),
    items: z.boolean().default(true),
  }),
  /** Whether the blank pages of imported files go to the trash. */
  dropsBlankPages: z.boolean(),
  /** Whether text is read in the background, for search. */
  readText: z.boolean(),
  /** Whether the better reader has been offered, and answered. */
  readerOffered: z.boolean(),
  export: exportPreferencesSchema,
  camera: cameraPreferencesSchema,
  /** The network on which a phone is listened for, if one was chosen. */
  phoneAddress: z.string().nullable(),
  scanner: scannerPreferencesSchema,
});

const settingsSchema = preferencesSchema.extend({
  /** Codes, or paths of language files: so the window may not name one. */
  languages: z.array(z.string()).min(1),
  window: z.object({
    bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).nullable(),
    maximized: z.boolean(),
  }),
  watchedFolders: z.array(watchedFolderSchema),
  mirror: mirrorSetupSchema.nullable(),
  exportFolder: z.string().nullable(),
  openFolder: z.string().nullable(),
  phonePort: z.int().min(1024).max(65_000).nullable(),
});

export const settingsChangeSchema = preferencesSchema.partial();
export type SettingsChange = z.infer<typeof settingsChangeSchema>;
export type Settings = z.infer<typeof settingsSchema>;

const DEFAULTS: Settings = {
  theme: 'system',
  view: { screen: 'library' },
  sort: 'date',
  isSortReversed: false,
  layout: 'table',
  savedFilters: [],
  sidebarWidth: SIDEBAR_WIDTH.usual,
  severalFiles: { grouping: 'file', asks: true },
  receiptsMode: false,
  exportMany: { together: false, list: 'xlsx' },
  gridZoom: 2,
  newPages: preferencesSchema.shape.newPages.parse(DEFAULT_SCAN),
  dropsBlankPages: false,
  readText: true,
  readerOffered: false,
  languages: ['eng'],
  export: exportPreferencesSchema.parse({ ocr: true }),
  camera: cameraPreferencesSchema.parse({}),
  phoneAddress: null,
  scanner: scannerPreferencesSchema.parse({}),
  window: { bounds: null, maximized: false },
  watchedFolders: [],
  mirror: null,
  exportFolder: null,
  openFolder: null,
  phonePort: null,
};

/** Whatever is missing or makes no sense takes its default, and the rest is kept. */
export function readSettings(saved: unknown): Settings {
  const entries = Object.entries(settingsSchema.shape).map(([key, schema]) => {
    const parsed = schema.safeParse((saved as Record<string, unknown> | null)?.[key]);
    return [key, parsed.success ? parsed.data : DEFAULTS[key as keyof Settings]];
  });
  return Object.fromEntries(entries) as Settings;
}
