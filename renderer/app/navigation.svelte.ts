import { standsFor } from '#shared/app/library';
import { isIntake, type View } from '#shared/app/view';
import { api, onAppEvent } from './api';
import { library } from './library.svelte';
import { selection } from './selection.svelte';
import { settings } from './settings.svelte';

function documentOf(view: View): number | undefined {
  return 'documentId' in view ? view.documentId : undefined;
}

class Navigation {
  #wanted = $state.raw<View>({ screen: 'library' });

  /** Where the person is. If that page or document has gone, this is the nearest place that has not. */
  readonly view: View = $derived.by(() => {
    const wanted = this.#wanted;
    const documentId = documentOf(wanted);
    if (documentId && !library.document(documentId)) return { screen: 'library' };
    if (wanted.screen !== 'page') return wanted;
    const pageId = library.pages.find((page) => standsFor(page, wanted.pageId))?.id;
    if (!pageId) return { screen: 'document', documentId: wanted.documentId };
    return pageId === wanted.pageId ? wanted : { ...wanted, pageId };
  });

  get documentId(): number | undefined {
    return documentOf(this.view);
  }

  /** Returns to where the person was when the window last closed. */
  resume(): Promise<void> {
    onAppEvent('navigate', ({ view }) => this.go(view));
    return settings.load().then(() => this.go(settings.current.view));
  }

  async go(view: View): Promise<void> {
    const from = this.view;
    const arrive = (): void => {
      if (documentOf(view) !== documentOf(from)) selection.clear();
      if (view.screen === 'page') selection.include(view.pageId);
      this.#wanted = view;
      settings.change({ view });
    };
    const isAtHand = from.screen === 'page' && view.screen === 'page' && from.documentId === view.documentId;
    if (isIntake(from) && !isIntake(view)) await api.endVisit();
    if (isAtHand) arrive();
    else await library.open(documentOf(view), arrive);
  }
}

export const navigation = new Navigation();
