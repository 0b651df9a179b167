import { toasts } from '../app/toasts.svelte';

/** What a camera may let us set, each with the switch that has to be on "manual" for it to count. */
const ADJUSTMENTS = [
  { name: 'focusDistance', label: 'Focus', mode: 'focusMode' },
  { name: 'exposureCompensation', label: 'Exposure' },
  { name: 'exposureTime', label: 'Exposure time', mode: 'exposureMode' },
  { name: 'zoom', label: 'Zoom' },
] as const;

export interface Adjustment {
  name: string;
  label: string;
  mode?: string;
  min: number;
  max: number;
  step: number;
}

/** Browsers add these keys camera by camera, and TypeScript knows few of them. */
type Values = Partial<Record<string, unknown>>;

/** The hardware controls of one open camera. */
export class CameraControls {
  readonly adjustments: Adjustment[];
  readonly hasTorch: boolean;
  #values = $state.raw<Values>({});

  constructor(private readonly track: MediaStreamTrack) {
    const capabilities = track.getCapabilities() as Values;
    this.#values = { ...track.getSettings() };
    this.hasTorch = capabilities.torch === true;
    this.adjustments = ADJUSTMENTS.flatMap((adjustment) => {
      const { min = 0, max = 0, step = 0 } = (capabilities[adjustment.name] ?? {}) as MediaSettingsRange;
      const modes = 'mode' in adjustment ? (capabilities[adjustment.mode] as string[] | undefined) : ['manual'];
      return max > min && modes?.includes('manual')
        ? [{ ...adjustment, min, max, step: step || (max - min) / 100 }]
        : [];
    });
  }

  get isTorchOn(): boolean {
    return this.#values.torch === true;
  }

  isManual({ mode }: Adjustment): boolean {
    return mode === undefined || this.#values[mode] === 'manual';
  }

  levelOf({ name, min }: Adjustment): number {
    return Number(this.#values[name] ?? min);
  }

  async set(name: string, value: number | boolean | string): Promise<void> {
    this.#values = { ...this.#values, [name]: value };
    try {
      await this.track.applyConstraints({ advanced: [{ [name]: value }] });
    } catch {
      this.#values = { ...this.track.getSettings() };
      toasts.show('The camera did not accept that setting.');
    }
  }
}
