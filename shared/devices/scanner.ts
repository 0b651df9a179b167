import { z } from 'zod';

export const SCANNER_SOURCES = ['flatbed', 'feeder', 'duplex'] as const;
export type ScannerSource = (typeof SCANNER_SOURCES)[number];

export const SCANNER_COLORS = ['color', 'gray'] as const;
export type ScannerColor = (typeof SCANNER_COLORS)[number];

/** What one source of a scanner can do. Neither list is empty. */
export interface Abilities {
  source: ScannerSource;
  dpis: number[];
  colors: ScannerColor[];
}

export interface ScannerInfo {
  /** An eSCL address, or `sane:` and a SANE device name. */
  id: string;
  name: string;
  /** At least one. */
  abilities: Abilities[];
}

export const scanSetupSchema = z.object({
  source: z.enum(SCANNER_SOURCES),
  dpi: z.int().positive(),
  color: z.enum(SCANNER_COLORS),
});

/** Written out, so that the API's types need no zod. */
export interface ScanSetup {
  source: ScannerSource;
  dpi: number;
  color: ScannerColor;
}

const DEFAULT_SETUP: ScanSetup = { source: 'flatbed', dpi: 300, color: 'color' };

export const scannerPreferencesSchema = z.object({
  id: z.string().nullable().default(null),
  setup: scanSetupSchema.default(DEFAULT_SETUP),
  dropsBlankBacks: z.boolean().default(false),
  /** The scanners that were added by their address. */
  added: z.array(z.string()).default([]),
});

export type ScannerPreferences = z.infer<typeof scannerPreferencesSchema>;

export function abilitiesOf({ abilities }: ScannerInfo, source: ScannerSource | undefined): Abilities {
  return abilities.find((some) => some.source === source) ?? abilities[0];
}

/** The nearest to the wishes that the scanner can do. Between two resolutions, the finer. */
export function nearestSetup(scanner: ScannerInfo, wishes: Partial<ScanSetup>): ScanSetup {
  const { dpi = DEFAULT_SETUP.dpi, color = DEFAULT_SETUP.color } = wishes;
  const { source, dpis, colors } = abilitiesOf(scanner, wishes.source);
  const [nearest] = dpis.toSorted((a, b) => Math.abs(a - dpi) - Math.abs(b - dpi) || b - a);
  return { source, dpi: nearest, color: colors.includes(color) ? color : colors[0] };
}
