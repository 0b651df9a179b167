import type { Handlers } from '#shared/ipc/call';
import type { signingCalls } from '#shared/ipc/signing';
import { eraseSignature } from '../../documents/erasure';
import { changeMarks } from '../../documents/marks';
import type { Services } from '../services';

export function signingHandlers({ library, editor, engines, settings }: Services): Handlers<typeof signingCalls> {
  return {
    async changeMarks({ id, put, remove }) {
      await editor.apply(put.length > 0 ? 'Fill and Sign' : 'Remove Mark', [id], changeMarks(put, remove));
    },
    findBlanks(id) {
      const { source, recipe } = library.pages.get(id);
      // Not on the editor's worker, which would keep previews waiting for seconds.
      return engines.pages.run(
        'findBlanks',
        { source, recipe, languages: settings.current.languages },
        { urgent: true },
      );
    },
    signatures: () => library.signatures.all(),
    keepSignature: (drawing) => library.signatures.add(drawing),
    eraseSignature: (id) => eraseSignature(library, id),
  };
}
