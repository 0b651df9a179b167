<script lang="ts">
  import { abilitiesOf, type ScannerColor, type ScannerSource, type ScanSetup } from '#shared/devices/scanner';
  import { toFailure } from '#shared/work/errors';
  import { settings } from '../app/settings.svelte';
  import Button from '../ui/Button.svelte';
  import Panel from '../ui/Panel.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';
  import { preferScanner, type ScannerSession } from './session.svelte';

  const { session }: { session: ScannerSession } = $props();

  const SOURCES: Record<ScannerSource, string> = { flatbed: 'Flatbed', feeder: 'Feeder', duplex: 'Feeder, both sides' };
  const COLORS: Record<ScannerColor, string> = { color: 'Colour', gray: 'Grey' };

  const { scanner, setup, scanners, isScanning: disabled } = $derived(session);
  let address = $state('');
  let adding = $state<Promise<void>>();

  const change = (part: Partial<ScanSetup>): void =>
    preferScanner({ setup: { ...settings.current.scanner.setup, ...part } });

  function add(event: SubmitEvent): void {
    event.preventDefault();
    adding = session.add(address).then(() => void (address = ''));
  }

  /** After a choice, Space should scan, and not open the list again. */
  function releaseFocus({ target }: Event): void {
    if (target instanceof HTMLSelectElement && target.matches(':hover')) target.blur();
  }
</script>

<Panel label="Scanner">
  {#if scanner && setup}
    {@const { dpis, colors } = abilitiesOf(scanner, setup.source)}
    <div class="stack" onchange={releaseFocus}>
      <Select
        label="Scanner"
        {disabled}
        options={scanners.map(({ id, name }) => ({ value: id, label: name }))}
        value={scanner.id}
        onchange={(id: string) => preferScanner({ id })}
      />
      <Select
        label="Source"
        {disabled}
        options={scanner.abilities.map(({ source }) => ({ value: source, label: SOURCES[source] }))}
        value={setup.source}
        onchange={(source: ScannerSource) => change({ source })}
      />
      <Select
        label="Colour"
        {disabled}
        options={colors.map((value) => ({ value, label: COLORS[value] }))}
        value={setup.color}
        onchange={(color: ScannerColor) => change({ color })}
      />
      <Select
        label="Resolution"
        {disabled}
        options={dpis.map((dpi) => ({ value: String(dpi), label: `${dpi} dpi` }))}
        value={String(setup.dpi)}
        onchange={(dpi: string) => change({ dpi: Number(dpi) })}
      />
      {#if setup.source === 'duplex'}
        <Switch
          label="Drop blank backs"
          hint="They go to the trash."
          {disabled}
          checked={settings.current.scanner.dropsBlankBacks}
          onchange={(dropsBlankBacks: boolean) => preferScanner({ dropsBlankBacks })}
        />
      {/if}
    </div>
  {/if}
  <form class="stack" onsubmit={add}>
    <h3>Another scanner</h3>
    <div class="row">
      <input
        class="grow"
        aria-label="Scanner’s address"
        placeholder="Its address, such as 192.168.1.20"
        required
        bind:value={address}
      />
      <Button type="submit">Add</Button>
    </div>
    {#await adding}
      <p class="hint">Asking…</p>
    {:catch error}
      <p class="error" role="alert">{toFailure(error).message}</p>
    {/await}
    <Button disabled={session.isSearching} onclick={() => session.search()}>
      {session.isSearching ? 'Looking…' : 'Look Again'}
    </Button>
    {#each session.searchTroubles as trouble (trouble)}
      <p class="hint">{trouble}</p>
    {/each}
  </form>
</Panel>
