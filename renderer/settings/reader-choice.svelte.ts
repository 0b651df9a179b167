import type { ReaderStatus } from '#shared/text/readers';
import { toFailure } from '#shared/work/errors';
import { api } from '../app/api';

/** The better reader's switch in Settings. */
export class ReaderChoice {
  status = $state.raw<ReaderStatus>();
  error = $state<string>();
  isFetching = $state(false);

  async load(): Promise<void> {
    this.status = (await api.readers()).find(({ id }) => id === 'ppocr');
  }

  /** Switching it off while it is on its way stops the fetching. */
  async use(isOn: boolean): Promise<void> {
    if (this.isFetching) return api.stopFetchingReader();
    this.isFetching = isOn;
    await this.#change(isOn ? api.fetchReader() : api.removeReader());
    this.isFetching = false;
  }

  addFolder(): Promise<void> {
    return this.#change(api.addReaderFolder());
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
