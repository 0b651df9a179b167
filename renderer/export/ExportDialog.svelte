<script lang="ts">
  import type { DocumentSummary } from '#shared/app/library';
  import type { ExportPreferences } from '#shared/app/settings';
  import { exportOptionsSchema } from '#shared/files/export-options';
  import { EXPORT_FORMATS, FORMATS, supports } from '#shared/files/formats';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { selection } from '../app/selection.svelte';
  import { settings } from '../app/settings.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { loaded } from '../ui/loaded.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import { count, fileSize } from '../ui/words';
  import LossesNote from './LossesNote.svelte';
  import PaperChoice from './PaperChoice.svelte';
  import SheetsPreview from './SheetsPreview.svelte';
  import UncheckedNote from './UncheckedNote.svelte';
  import { announceExport } from './announce';

  const { document, close }: { document: DocumentSummary; close: () => void } = $props();

  const FORMAT_OPTIONS = EXPORT_FORMATS.map((value) => ({ value, label: FORMATS[value].label }));
  const QUALITIES = [
    { value: 'small', label: 'Small, for email' },
    { value: 'balanced', label: 'Balanced' },
    { value: 'high', label: 'High, for print' },
  ] as const;

  const chosen = $state(structuredClone(settings.current.export));
  let scope = $state<'all' | 'selected'>('all');
  let megabytes = $state<number | null>(null);
  let locked = $state(false);
  let password = $state('');

  const hasPixels = $derived(supports(chosen.format, 'pixels'));
  const hasTextLayer = $derived(hasPixels && supports(chosen.format, 'text'));
  const ids = $derived(scope === 'all' ? undefined : selection.ids);
  const pages = $derived(library.pages.filter(({ id }) => ids?.includes(id) ?? true));
  const scopes = $derived([
    { value: 'all', label: `All ${document.pages}` },
    { value: 'selected', label: `The ${selection.ids.length} selected` },
  ] as const);
  const choices: ExportPreferences = $derived({
    ...$state.snapshot(chosen),
    ocr: hasTextLayer && chosen.ocr,
    pdfa: supports(chosen.format, 'pdfa') && chosen.pdfa,
    combine: supports(chosen.format, 'shared-sheets') && chosen.combine,
  });
  const maxSize = $derived(megabytes && hasPixels ? Math.floor(megabytes * 1e6) : undefined);
  const secret = $derived(supports(chosen.format, 'password') && locked ? password : undefined);
  const problem = $derived(
    exportOptionsSchema.safeParse({ ...choices, password: secret === '' ? ' ' : secret }).error?.issues[0].message,
  );
  const size = loaded(
    () => (problem ? undefined : { documentId: document.id, ids, choices, count: pages.length }),
    (request) => api.estimateExport(request),
  );

  const sizeNote = $derived.by(() => {
    if (maxSize) return `, the best that fits ${fileSize(maxSize)}`;
    return size.value !== undefined && !size.stale ? `, about ${fileSize(size.value)}` : '';
  });

  function setCombining(isOn: boolean): void {
    chosen.combine = isOn;
    if (isOn && chosen.paper === 'auto') chosen.paper = /-(US|CA|MX)$/.test(navigator.language) ? 'letter' : 'a4';
    // Otherwise each card would be enlarged to fill the sheet.
    if (!isOn) chosen.paper = 'auto';
  }

  async function start(): Promise<void> {
    const request = { documentId: document.id, ids, choices, password: secret, maxSize };
    settings.change({ export: $state.snapshot(chosen) });
    close();
    announceExport(await api.exportPages(request));
  }
</script>

<Dialog title="Export “{document.title}”" onclose={close} onsubmit={start}>
  <UncheckedNote {pages} onleave={close} />
  {#if !problem}
    <LossesNote
      request={{ files: [[{ documentId: document.id, ids }]], choices, isLocked: secret !== undefined }}
      revisions={pages.map(({ revision }) => revision)}
    />
  {/if}
  <Segmented label="Format" options={FORMAT_OPTIONS} bind:value={chosen.format} />
  {#if selection.ids.length > 0 && selection.ids.length < document.pages}<Select
      label="Pages"
      options={scopes}
      bind:value={scope}
    />{/if}
  {#if hasPixels}
    <Select label="Quality" options={QUALITIES} disabled={maxSize !== undefined} bind:value={chosen.quality} />
    <label class="row">
      <span class="grow">No larger than</span>
      <input type="number" min="0.001" step="any" placeholder="Any size" style:width="110px" bind:value={megabytes} />
      MB
    </label>
  {/if}
  {#if supports(chosen.format, 'shared-sheets')}
    <PaperChoice bind:paper={chosen.paper} />
    <Switch
      label="Small pages share a sheet"
      hint="Cards and receipts, at their true size."
      checked={chosen.combine}
      onchange={setCombining}
    />
    {#if chosen.combine && !problem}<SheetsPreview {pages} paper={choices.paper} />{/if}
  {/if}
  {#if hasTextLayer}
    <Switch label="Searchable text" hint="Words can be found, selected and copied." bind:checked={chosen.ocr} />
  {/if}
  {#if supports(chosen.format, 'pdfa')}
    <Switch label="PDF/A" hint="For archives and official submissions." bind:checked={chosen.pdfa} />
  {/if}
  {#if supports(chosen.format, 'password')}
    <Switch
      label="Protect with a password"
      hint="It is never stored, so it cannot be recovered."
      bind:checked={locked}
    />
    {#if locked}<input
        type="password"
        aria-label="Password"
        placeholder="Password"
        required
        bind:value={password}
      />{/if}
  {/if}
  {#if problem}<p class="error" role="alert">{problem}</p>{/if}
  {#snippet actions()}
    <p class="grow muted" aria-live="polite">
      {count(pages.length, 'page')}{sizeNote}
    </p>
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={problem !== undefined}>Export…</Button>
  {/snippet}
</Dialog>
