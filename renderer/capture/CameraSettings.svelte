<script lang="ts">
  import {
    MOST_CAPTURES,
    PRESET_NAMES,
    PRESETS,
    type CameraPreferences,
    type PresetName,
  } from '#shared/capture/preferences';
  import { clamp } from '#shared/maths/geometry';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import { prefer, preferences } from './preferences';

  const PRESET_OPTIONS = PRESET_NAMES.map((value) => ({ value, label: PRESETS[value].label }));
  const DEBUG_OPTIONS = [
    { value: 'off', label: 'Off' },
    { value: 'basic', label: 'Basic' },
    { value: 'full', label: 'Full' },
  ] as const;

  const id = $props.id();
  const current = $derived(preferences());

  function setLimit(input: HTMLInputElement): void {
    const limit = input.valueAsNumber >= 1 ? clamp(Math.round(input.valueAsNumber), 1, MOST_CAPTURES) : null;
    input.value = String(limit ?? '');
    prefer({ limit });
  }
</script>

<div class="stack">
  <Segmented
    label="Preset"
    options={PRESET_OPTIONS}
    value={current.preset}
    onchange={(preset: PresetName) => prefer({ preset })}
  />
  <p class="hint">{PRESETS[current.preset].summary}</p>
  <div class="row">
    <label class="grow" for={id}>Stop after this many pages</label>
    <input
      {id}
      type="number"
      min="1"
      max={MOST_CAPTURES}
      placeholder="Never"
      value={current.limit}
      onchange={(event) => setLimit(event.currentTarget)}
    />
  </div>
  <Switch label="Sound on capture" checked={current.sound} onchange={(sound: boolean) => prefer({ sound })} />
  <Switch
    label="Mirror the preview"
    hint="Pages are never saved mirrored."
    checked={current.mirror}
    onchange={(mirror: boolean) => prefer({ mirror })}
  />
  <Select
    label="Debug overlay"
    options={DEBUG_OPTIONS}
    value={current.debug}
    onchange={(debug: CameraPreferences['debug']) => prefer({ debug })}
  />
</div>

<style>
  input {
    width: 84px;
  }
</style>
