<script lang="ts">
  import { ContextMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { CommandGroups } from '#shared/app/commands';
  import { runAfterMenu } from './commands.svelte';
  import MenuItems from './MenuItems.svelte';

  const { groups, children }: { groups: CommandGroups; children: Snippet } = $props();
</script>

<ContextMenu.Root>
  <ContextMenu.Trigger>
    {#snippet child({ props })}<div {...props} class="area">{@render children()}</div>{/snippet}
  </ContextMenu.Trigger>
  <ContextMenu.Portal>
    <ContextMenu.Content class="menu" preventScroll={false}>
      <MenuItems {groups} onchoose={runAfterMenu} />
    </ContextMenu.Content>
  </ContextMenu.Portal>
</ContextMenu.Root>

<style>
  .area {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    outline: none;
  }
</style>
