import type { Offers } from '../ui/commands.svelte';

export function templateCommands(): Offers {
  return {};
}
