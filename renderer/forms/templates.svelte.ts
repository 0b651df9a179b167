import type { TemplateSummary } from '#shared/ipc/templates';
import { api, onAppEvent } from '../app/api';

/** The window's copy of the library's templates. */
class Templates {
  /** Undefined until they have first been read. */
  #all = $state.raw<TemplateSummary[]>();

  get isLoaded(): boolean {
    return this.#all !== undefined;
  }

  get all(): TemplateSummary[] {
    return this.#all ?? [];
  }

  find(id: number | null | undefined): TemplateSummary | undefined {
    return this.all.find((template) => template.id === id);
  }

  async refresh(): Promise<void> {
    this.#all = await api.listTemplates();
  }
}

export const templates = new Templates();
onAppEvent('library-changed', () => templates.refresh());
void templates.refresh();
