import { SvelteSet } from 'svelte/reactivity';
import type { LanguageChoice } from '#shared/text/languages';
import { toFailure } from '#shared/work/errors';
import { api } from '../app/api';

/** The languages in Settings, with those that matter most first. No row moves while it is being switched. */
export class LanguageList {
  query = $state('');
  error = $state<string>();
  /** The ids of those that are being fetched. */
  readonly fetching = new SvelteSet<string>();
  #all = $state.raw<LanguageChoice[]>([]);

  readonly shown = $derived(
    this.#all.filter(({ name }) => name.toLowerCase().includes(this.query.trim().toLowerCase())),
  );

  async load(): Promise<void> {
    const all = await api.languages();
    const place = ({ id }: LanguageChoice): number => this.#all.findIndex((old) => old.id === id);
    const rank = ({ isOn, isPreferred, bytesToFetch }: LanguageChoice): number =>
      [isOn, isPreferred, bytesToFetch === 0, true].indexOf(true);
    this.#all = all.sort((a, b) => place(a) - place(b) || rank(a) - rank(b));
  }

  /** Switching off a language that is still on its way stops the fetching. */
  async use({ id, bytesToFetch }: LanguageChoice, isOn: boolean): Promise<void> {
    if (this.fetching.has(id)) return api.stopFetchingLanguage(id);
    if (isOn && bytesToFetch > 0) this.fetching.add(id);
    await this.#change(api.useLanguage({ id, isOn }));
    this.fetching.delete(id);
  }

  addFile(): Promise<void> {
    this.query = '';
    return this.#change(api.addLanguageFile());
  }

  async #change(request: Promise<void>): Promise<void> {
    this.error = undefined;
    try {
      await request;
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code !== 'cancelled') this.error = message;
    }
    await this.load();
  }
}
