import { z } from 'zod';

interface Preset {
  label: string;
  summary: string;
  /** The camera is asked for the size nearest to this, so a huge one gets its highest. */
  ideal: { width: number; height: number };
  /** Whether to ask for a still photo, where the camera's is larger than its video. */
  stills: boolean;
  holdMs: number;
  jpegQuality: number;
}

const HIGHEST = { width: 16_384, height: 16_384 };

export const PRESET_NAMES = ['fast', 'balanced', 'high'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const PRESETS: Record<PresetName, Preset> = {
  fast: {
    label: 'Fast',
    summary: 'Full HD video frames, after the shortest hold.',
    ideal: { width: 1920, height: 1080 },
    stills: false,
    holdMs: 300,
    jpegQuality: 0.9,
  },
  balanced: {
    label: 'Balanced',
    summary: 'The camera’s highest resolution, after half a second.',
    ideal: HIGHEST,
    stills: true,
    holdMs: 500,
    jpegQuality: 0.93,
  },
  high: {
    label: 'High',
    summary: 'The highest resolution and least compression, after a second.',
    ideal: HIGHEST,
    stills: true,
    holdMs: 1000,
    jpegQuality: 0.98,
  },
};

export const MOST_CAPTURES = 9999;

export const cameraPreferencesSchema = z.object({
  deviceId: z.string().max(200).nullable().default(null),
  auto: z.boolean().default(true),
  preset: z.enum(PRESET_NAMES).default('balanced'),
  /** Auto-capture stops after this many pages. */
  limit: z.int().min(1).max(MOST_CAPTURES).nullable().default(null),
  /** Clockwise quarter turns, for a camera that is mounted sideways. */
  turns: z.int().min(0).max(3).default(0),
  /** Of the preview only. */
  mirror: z.boolean().default(false),
  sound: z.boolean().default(true),
  debug: z.enum(['off', 'basic', 'full']).default('off'),
});

export type CameraPreferences = z.infer<typeof cameraPreferencesSchema>;
