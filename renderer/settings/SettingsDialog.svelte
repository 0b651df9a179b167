<script lang="ts">
  import { untrack } from 'svelte';
  import type { Settings } from '#shared/app/settings';
  import { settings } from '../app/settings.svelte';
  import CameraSettings from '../capture/CameraSettings.svelte';
  import { FILTER_OPTIONS } from '../editor/clean/filters';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import LanguageSettings from './LanguageSettings.svelte';

  const { close, startAt = 'general' }: { close: () => void; startAt?: 'general' | 'languages' } = $props();

  const SECTIONS = [
    { value: 'general', label: 'General' },
    { value: 'pages', label: 'New Pages' },
    { value: 'languages', label: 'Languages' },
    { value: 'camera', label: 'Camera' },
  ] as const;
  const THEMES = [
    { value: 'system', label: 'Follow the system' },
    { value: 'light', label: 'Light' },
    { value: 'dark', label: 'Dark' },
  ] as const;
  const GROUPINGS = [
    { value: 'ask', label: 'Ask each time' },
    { value: 'file', label: 'A document for each file' },
    { value: 'item', label: 'A document for each item' },
    { value: 'together', label: 'One document' },
  ] as const;
  const MODES = [
    { value: 'auto', label: 'Flatleaf (faster)' },
    { value: 'opencv', label: 'OpenCV' },
  ] as const;
  const STEPS = [
    { name: 'deskew', label: 'Level the text' },
    { name: 'orient', label: 'Turn pages upright' },
    { name: 'dewarp', label: 'Flatten curved pages', hint: 'A flat page is left as it is.' },
    { name: 'fingers', label: 'Remove fingers', hint: 'Those at the edge are filled in with paper.' },
    { name: 'items', label: 'Separate items', hint: 'Receipts, cards and photos that lie apart become a page each.' },
    { name: 'split', label: 'Split spreads in two', hint: 'An open book becomes two pages.' },
  ] as const;

  let section = $state<(typeof SECTIONS)[number]['value']>(untrack(() => startAt));
  const { theme, newPages, readText, dropsBlankPages, severalFiles } = $derived(settings.current);

  function changeNewPages(change: Partial<Settings['newPages']>): void {
    settings.change({ newPages: { ...newPages, ...change } });
  }
</script>

<Dialog title="Settings" width={480} onclose={close}>
  <Segmented label="Section" options={SECTIONS} bind:value={section} />
  <div class="section stack">
    {#if section === 'general'}
      <Select
        label="Appearance"
        options={THEMES}
        value={theme}
        onchange={(value) => settings.change({ theme: value })}
      />
      <Select
        label="Several files become"
        options={GROUPINGS}
        value={severalFiles.asks ? 'ask' : severalFiles.grouping}
        onchange={(value) =>
          settings.change({
            severalFiles: value === 'ask' ? { ...severalFiles, asks: true } : { grouping: value, asks: false },
          })}
      />
      <Switch
        label="Read text in the background"
        hint="Search, dates, senders and totals all need it."
        checked={readText}
        onchange={(value) => settings.change({ readText: value })}
      />
    {:else if section === 'languages'}
      <LanguageSettings />
    {:else if section === 'pages'}
      <Select
        label="Filter"
        options={FILTER_OPTIONS}
        value={newPages.filter}
        onchange={(filter) => changeNewPages({ filter })}
      />
      {#each STEPS as { name, ...text } (name)}
        <Switch {...text} checked={newPages[name]} onchange={(value) => changeNewPages({ [name]: value })} />
      {/each}
      <Switch
        label="Leave out blank pages"
        hint="Those of added files go to the trash."
        checked={dropsBlankPages}
        onchange={(value) => settings.change({ dropsBlankPages: value })}
      />
      <Select
        label="Find and flatten with"
        options={MODES}
        value={newPages.mode}
        onchange={(mode) => changeNewPages({ mode })}
      />
    {:else}
      <CameraSettings />
    {/if}
  </div>
  {#snippet actions()}<Button type="submit" variant="primary">Done</Button>{/snippet}
</Dialog>

<style>
  .section {
    gap: var(--space-4);
    min-height: 260px;
    padding-top: var(--space-2);
  }
</style>
