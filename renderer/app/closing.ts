import { onDestroy } from 'svelte';
import { api, onAppEvent } from './api';

const underWay = new Set<Promise<unknown>>();
const reactions = new Set<() => void>();

/** Keeps the window open until this has reached the main process. */
export function finishBeforeClosing<Result>(work: Promise<Result>): Promise<Result> {
  const watched = work.finally(() => underWay.delete(watched));
  underWay.add(watched);
  return watched;
}

/** For as long as the calling component lives. The person may yet choose to keep the window open. */
export function onClosing(react: () => void): void {
  reactions.add(react);
  onDestroy(() => reactions.delete(react));
}

onAppEvent('closing', async () => {
  // A field saves what has been typed when it loses the focus.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  for (const react of reactions) react();
  while (underWay.size > 0) await Promise.allSettled(underWay);
  await api.handedOver();
});
