import type { Visit } from '#shared/app/library';
import type { Settings } from '#shared/app/settings';
import { isIntake, type View } from '#shared/app/view';
import type { Stored } from '#shared/ipc/import';
import type { Library } from '../library/library';
import { summarizePages } from '../library/summaries';
import type { Picture } from './importer';

/** More than the strip of pages shows. */
const MOST_DESCRIBED = 60;

/** Follows a stay on the screen of the camera, the phone or the scanner, which may fill one document or many. */
export class Visits {
  /** The document that the stay began in, and the one that its next page joins. */
  #firstId?: number;
  #lastId = 0;
  #arrivalIds: number[] = [];
  #isClosed = false;
  #isThere = false;

  constructor(
    private readonly library: Library,
    private readonly settings: { current: Pick<Settings, 'receiptsMode'> },
  ) {}

  /** What is known of a stay outlasts it, for the captures that are still on their way. */
  noticeView(view: View): void {
    if (isIntake(view) && !(this.#isThere && view.documentId === this.#firstId)) {
      this.#firstId = this.#lastId = view.documentId;
      [this.#arrivalIds, this.#isClosed] = [[], false];
    }
    this.#isThere = isIntake(view);
  }

  nextDocument(): void {
    this.#isClosed = true;
  }

  /** Sends a picture where the stay has got to. A retake goes to its page, and the back of a sheet to its front. */
  route(picture: Picture, isBack = false): Picture {
    if (this.#firstId === undefined) return picture;
    const { pages } = this.library;
    const { replace, before } = picture.to;
    const retaken = replace ? pages.find(pages.current([replace])[0]) : undefined;
    const documentId = retaken?.documentId ?? (isBack ? this.#lastId : this.#openId());
    const onStored = (stored: Stored): void => {
      picture.onStored?.(stored);
      this.#arrivalIds.push(...stored.pageIds);
      if (!retaken) [this.#lastId, this.#isClosed] = [stored.documentId, isBack && this.#isClosed];
    };
    const eachItem = picture.eachItem === true || this.settings.current.receiptsMode;
    return { ...picture, to: { documentId, before, replace }, eachItem, staysPut: true, onStored };
  }

  describe(): Visit {
    const ids = this.#documentIds().filter((id) => this.library.documents.find(id)?.pages);
    return {
      documents: ids.slice(-MOST_DESCRIBED).map((id) => ({ id, pages: summarizePages(this.library, id) })),
      documentCount: ids.length,
      openId: this.#openId(),
    };
  }

  /** This is no undo step. Restoring one of their pages brings them back. */
  discardEmpty(): void {
    const { documents, history } = this.library;
    for (const id of this.#documentIds()) {
      const document = documents.find(id);
      if (document?.pages === 0 && document.namesItself) history.update('documents', id, { trashed_at: Date.now() });
    }
  }

  #openId(): number | null {
    const isDone = this.#isClosed || this.settings.current.receiptsMode;
    return isDone && this.library.documents.find(this.#lastId)?.pages !== 0 ? null : this.#lastId;
  }

  #documentIds(): number[] {
    const { pages } = this.library;
    const ids = pages.current(this.#arrivalIds).flatMap((id) => pages.find(id)?.documentId ?? []);
    return [...new Set([this.#firstId ?? [], ids].flat())];
  }
}
