import type { PageSummary } from '#shared/app/library';
import type { Signature } from '#shared/ipc/signing';
import type { Drawing } from '#shared/marks/mark';
import type { Box } from '#shared/maths/geometry';
import { api } from '../../app/api';
import { toasts } from '../../app/toasts.svelte';
import ConfirmDialog from '../../ui/ConfirmDialog.svelte';
import { ask } from '../../ui/dialogs';
import { liftFrom } from './lift-from';
import SignatureDialog from './SignatureDialog.svelte';

/** In pixels: A4 at 350 dpi. */
const PAGE_SIDE = 4096;

/** The signatures that the library keeps, and the one in hand. */
class Signatures {
  all = $state.raw<Signature[]>([]);
  chosenId = $state<number>();
  readonly chosen = $derived(this.all.find(({ id }) => id === this.chosenId) ?? this.all.at(-1));

  async refresh(): Promise<void> {
    this.all = await api.signatures();
  }

  /** Asks for a new one, drawn or shown to the camera. */
  async make(): Promise<Drawing | undefined> {
    const drawing = await ask(SignatureDialog, {});
    if (drawing) await this.#keep(drawing);
    return drawing;
  }

  /** The box is in shares of the page. Says whether there was one. */
  async takeFrom({ id, recipe }: PageSummary, box: Box): Promise<boolean> {
    const { jpeg } = await api.preview({
      id,
      recipe: { ...recipe, filter: 'original', marks: [] },
      maxSide: PAGE_SIDE,
    });
    const page = await createImageBitmap(new Blob([jpeg as Uint8Array<ArrayBuffer>], { type: 'image/jpeg' }));
    const drawing = liftFrom(page, page, box);
    page.close();
    if (drawing) await this.#keep(drawing);
    else toasts.show('No writing was found in that box.');
    return drawing !== undefined;
  }

  async erase(id: number): Promise<void> {
    const confirmed = await ask(ConfirmDialog, {
      title: 'Erase this signature for good?',
      description: 'Pages that you have signed keep it, and so do backups. This cannot be undone.',
      action: 'Erase',
    });
    if (!confirmed) return;
    const notes = await api.eraseSignature(id);
    if (notes.length > 0) toasts.show(notes.join(' '));
    await this.refresh();
  }

  async #keep(drawing: Drawing): Promise<void> {
    this.chosenId = await api.keepSignature(drawing);
    await this.refresh();
  }
}

export const signatures = new Signatures();
