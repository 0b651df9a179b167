<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { COMMANDS, type CommandId } from '#shared/app/commands';
  import Button from './Button.svelte';
  import { commandHandler, runCommand } from './commands.svelte';
  import { keysLabel } from './keys';

  const { command, children, ...rest }: Omit<ComponentProps<typeof Button>, 'command'> & { command: CommandId } =
    $props();
  const { label, keys } = $derived(COMMANDS[command]);
</script>

<Button
  variant={children ? 'plain' : 'quiet'}
  label={children ? undefined : label}
  title={keys ? `${label} (${keysLabel(keys)})` : label}
  disabled={!commandHandler(command)}
  onclick={() => runCommand(command)}
  {children}
  {...rest}
/>
