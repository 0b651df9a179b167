import type { Handlers } from '#shared/ipc/call';
import type { pageCalls } from '#shared/ipc/pages';
import * as edits from '../../documents/edits';
import { makePermanent, redact, unredact } from '../../documents/redaction';
import type { Services } from '../services';

export function pageHandlers({ library, engines, editor, activity, settings }: Services): Handlers<typeof pageCalls> {
  /** An edit of several pages may take a while, so it shows its progress and can be cancelled. */
  const measure = (label: string, ids: number[], edit: edits.Edit): Promise<string[]> =>
    ids.length === 1
      ? editor.apply(label, ids, edit)
      : activity.run(label, (progress) => editor.apply(label, ids, edit, progress));
  const change = async (label: string, ids: number[], edit: edits.Edit): Promise<void> => {
    await editor.apply(label, ids, edit);
  };

  return {
    preview: ({ id, recipe, maxSide }) =>
      engines.editor.run('preview', { source: library.pages.get(id).source, recipe, maxSide }),
    findEdges: (id) => engines.editor.run('findEdges', { source: library.pages.get(id).source }),

    setLook: ({ ids, look }) => change('Adjust', ids, edits.setLook(look)),
    rotatePages: ({ ids, turns }) => change('Rotate', ids, edits.rotate(turns)),
    cropPages: ({ ids, crop }) => measure('Crop', ids, edits.crop(crop, settings.current.newPages.deskew)),
    straighten: ({ ids, ...steps }) => measure('Straighten', ids, edits.straighten(steps)),
    splitSpreads: (ids) => measure('Split Spread', ids, edits.splitSpread),
    markLookedAt: (ids) => change('Mark as Checked', ids, edits.markLookedAt),

    addRedaction: ({ id, box }) =>
      change(
        'Redact',
        [id],
        redact(() => [box]),
      ),
    removeRedaction: ({ id, index }) => change('Remove Redaction', [id], unredact(index)),
    listRedactions(id) {
      const { source, recipe } = library.pages.get(id);
      return engines.editor.run('toPage', { source, recipe, quads: recipe.redactions });
    },
    async makeRedactionsPermanent(ids) {
      await activity.run('Erasing', (progress) =>
        editor.inTurn(() => makePermanent(library, engines.pages, ids, progress)),
      );
      engines.rest();
    },
  };
}
