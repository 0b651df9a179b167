<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { DropdownMenu } from 'bits-ui';
  import type { CommandGroups } from '#shared/app/commands';
  import Button from './Button.svelte';
  import { runAfterMenu } from './commands.svelte';
  import MenuItems from './MenuItems.svelte';

  const { label, groups }: { label: string; groups: CommandGroups } = $props();
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger>
    {#snippet child({ props })}<Button {...props} variant="quiet" icon={Ellipsis} {label} />{/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="menu" align="end" sideOffset={4} preventScroll={false}>
      <MenuItems {groups} onchoose={runAfterMenu} />
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>
