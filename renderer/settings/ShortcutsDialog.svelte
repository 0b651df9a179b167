<script lang="ts">
  import { COMMANDS, MENUS, type CommandGroups } from '#shared/app/commands';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { keysLabel } from '../ui/keys';

  const { close }: { close: () => void } = $props();

  /** Keys that belong to one control, and so are in no menu. */
  const IN_PLACE = {
    Library: [
      { label: 'Open the document', keys: 'Enter' },
      { label: 'Choose a column', keys: '← →' },
      { label: 'Edit the cell', keys: 'F2' },
      { label: 'Back to the library', keys: 'Esc' },
    ],
    'Page grid': [
      { label: 'Edit the page', keys: 'Enter' },
      { label: 'Extend the selection', keys: 'Shift+Arrows' },
      { label: 'Select or deselect', keys: 'Space' },
    ],
    Editor: [
      { label: 'Next handle', keys: 'Tab' },
      { label: 'Nudge; further with Shift', keys: 'Arrows' },
      { label: 'Hold to compare', keys: 'C' },
      { label: 'Back to all pages', keys: 'Esc' },
    ],
    Camera: [
      { label: 'Take the page', keys: 'Space' },
      { label: 'Next document', keys: 'Enter' },
    ],
  };

  const sections = [
    ...Object.entries<CommandGroups>(MENUS).map(
      ([name, groups]) => [name, groups.flat().map((id) => COMMANDS[id])] as const,
    ),
    ...Object.entries(IN_PLACE),
  ];
</script>

<Dialog title="Keyboard Shortcuts" width={840} onclose={close}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a long sheet scrolls by keyboard) -->
  <div class="columns" tabindex="0">
    {#each sections as [name, entries] (name)}
      <section>
        <h3>{name}</h3>
        <dl>
          {#each entries as { label, keys } (label)}
            {#if keys}
              <div class="row">
                <dt class="grow">{label.replace('…', '')}</dt>
                <dd><kbd>{keysLabel(keys)}</kbd></dd>
              </div>
            {/if}
          {/each}
        </dl>
      </section>
    {/each}
  </div>
  {#snippet actions()}<Button type="submit" variant="primary">Done</Button>{/snippet}
</Dialog>

<style>
  .columns {
    columns: 3;
    column-gap: var(--space-5);
    line-height: 24px;
  }

  section {
    padding-bottom: var(--space-3);
    break-inside: avoid;
  }
</style>
