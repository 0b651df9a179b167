import type { Visit } from '#shared/app/library';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { settings } from '../app/settings.svelte';
import { loaded } from '../ui/loaded.svelte';

/** The documents that the camera, the phone or the scanner is filling. */
class VisitState {
  current = $state.raw<Visit>();
  #turns = $state(0);

  /** Keeps it fresh for as long as the calling component lives. */
  follow(): void {
    const visit = loaded(
      () => [library.version, this.#turns, settings.current.receiptsMode],
      () => api.visit(),
    );
    this.current = undefined;
    $effect(() => {
      this.current = visit.value;
    });
  }

  async nextDocument(): Promise<void> {
    await api.nextDocument();
    this.#turns++;
  }
}

export const visit = new VisitState();
