import { onMount } from 'svelte';
import { COMMAND_IDS, type CommandId } from '#shared/commands';

type Handler = () => unknown;

/** What a screen offers just now. Anything falsy leaves that command to others, or disabled. */
export type Offers = Partial<Record<CommandId, Handler | false | null | undefined | 0>>;

let providers = $state.raw<(() => Offers)[]>([]);
const offers = $derived(providers.map((provider) => provider()));

/** Offers commands for as long as the calling component lives. */
export function provideCommands(provider: () => Offers): void {
  onMount(() => {
    let isMounted = true;
    const guarded = (): Offers => (isMounted ? provider() : {});
    providers = [...providers, guarded];
    return () => {
      isMounted = false;
      // During a teardown Svelte shows state as it was, so the list is changed just after.
      queueMicrotask(() => (providers = providers.filter((other) => other !== guarded)));
    };
  });
}

export function commandHandler(command: CommandId): Handler | undefined {
  return offers.findLast((offer) => offer[command])?.[command] || undefined;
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
