import { onDestroy, untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { COMMAND_IDS, type CommandId } from '#shared/app/commands';

type Handler = () => unknown;

/** What a screen offers just now. Anything falsy leaves that command to others, or disabled. */
export type Offers = Partial<Record<CommandId, Handler | false | null | undefined | 0>>;

const offers = new SvelteMap<() => Offers, Offers>();

/** Offers commands for as long as the calling component lives. */
export function provideCommands(provider: () => Offers): void {
  // The component's own effect, so that it never runs for a screen whose document has already gone.
  $effect(() => {
    const offer = provider();
    untrack(() => offers.set(provider, offer));
  });
  onDestroy(() => offers.delete(provider));
}

export function commandHandler(command: CommandId): Handler | undefined {
  return [...offers.values()].findLast((offer) => offer[command])?.[command] || undefined;
}

export function enabledCommands(): CommandId[] {
  return COMMAND_IDS.filter(commandHandler);
}

export function runCommand(command: CommandId): void {
  commandHandler(command)?.();
}

/** A closing menu hands the focus back to where it was, which must happen before the command moves it. */
export function runAfterMenu(command: CommandId): void {
  const wait = (): void =>
    void requestAnimationFrame(document.querySelector('[role=menu]') ? wait : () => runCommand(command));
  wait();
}
