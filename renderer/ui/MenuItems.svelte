<script lang="ts">
  import './menu.css';
  import { DropdownMenu } from 'bits-ui';
  import { COMMANDS, type CommandGroups, type CommandId } from '#shared/app/commands';
  import { commandHandler } from './commands.svelte';
  import { keysLabel } from './keys';

  const { groups, onchoose }: { groups: CommandGroups; onchoose: (command: CommandId) => void } = $props();
</script>

{#each groups as group, index (index)}
  {#if index > 0}<DropdownMenu.Separator class="separator" />{/if}
  {#each group as command (command)}
    {@const { label, keys } = COMMANDS[command]}
    <DropdownMenu.Item disabled={!commandHandler(command)} onSelect={() => onchoose(command)}>
      {label}
      {#if keys}<kbd aria-hidden="true">{keysLabel(keys)}</kbd>{/if}
    </DropdownMenu.Item>
  {/each}
{/each}
