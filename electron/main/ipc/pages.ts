import type { PageScope } from '#shared/app/library';
import type { Handlers } from '#shared/ipc/call';
import type { pageCalls } from '#shared/ipc/pages';
import * as edits from '../../documents/edits';
import { makePermanent } from '../../documents/erasure';
import { addItem, joinItems, separateItems } from '../../documents/items';
import { redact, unredact } from '../../documents/redaction';
import { eraseEverywhere } from '../erasing';
import type { Services } from '../services';

export function pageHandlers(services: Services): Handlers<typeof pageCalls> {
  const { library, engines, editor, activity, settings } = services;
  /** An edit of several pages may take a while, so it shows its progress and can be cancelled. */
  const measure = (label: string, scope: PageScope, edit: edits.Edit): Promise<string[]> =>
    'length' in scope && scope.length === 1
      ? editor.apply(label, scope, edit)
      : activity.run(label, (progress) => editor.apply(label, scope, edit, progress));
  const change = async (label: string, ids: number[], edit: edits.Edit): Promise<void> => {
    await measure(label, ids, edit);
  };

  return {
    preview: ({ id, recipe, maxSide }) =>
      engines.editor.run('preview', { source: library.pages.get(id).source, recipe, maxSide }),
    cleanedAs: ({ id, recipe }) => engines.editor.run('cleanedAs', { source: library.pages.get(id).source, recipe }),
    findEdges: (id) => engines.editor.run('findEdges', { source: library.pages.get(id).source }),

    setLook: ({ ids, look }) => change('Adjust', ids, edits.setLook(look)),
    rotatePages: ({ ids, turns }) => change('Rotate', ids, edits.rotate(turns)),
    cropPages: ({ ids, crop }) => measure('Crop', ids, edits.crop(crop, settings.current.newPages)),
    straighten: ({ ids, ...steps }) => measure('Straighten', ids, edits.straighten(steps)),
    splitSpreads: (ids) => measure('Split Spread', ids, edits.splitSpread(settings.current.newPages)),
    splitAllSpreads: (documentId) =>
      measure('Split Spreads', { documentId }, edits.splitIfSpread(settings.current.newPages)),
    separateItems: (id) => measure('Separate Items', [id], separateItems(library.pages, settings.current.newPages)),
    addItem: (id) => change('Add Item', [id], addItem(library.pages)),
    joinItems: (id) => change('Back to One Page', [id], joinItems(library.pages, settings.current.newPages)),
    setPaper: ({ ids, paper }) => change('Set Paper', ids, edits.setPaper(paper)),
    markChecked: (ids) => change('Mark as Checked', ids, edits.markChecked),

    addRedaction: ({ id, box }) =>
      change(
        'Redact',
        [id],
        redact(() => [box]),
      ),
    removeRedaction: ({ id, index }) => change('Remove Redaction', [id], unredact(index)),
    placeOnPage({ id, quads }) {
      const { source, recipe } = library.pages.get(id);
      return engines.editor.run('toPage', { source, recipe, quads });
    },
    makeRedactionsPermanent: (ids) =>
      eraseEverywhere(services, {
        label: 'Erasing',
        outcome: 'What was covered is erased from the library.',
        work: (progress) => makePermanent({ ...services, engine: engines.pages }, ids, progress),
      }),
  };
}
