import type { Handlers } from '#shared/ipc/call';
import type { signingCalls } from '#shared/ipc/signing';
import { putMarks, removeMark } from '../../documents/marks';
import type { Services } from '../services';

export function signingHandlers({ library, editor, engines, settings }: Services): Handlers<typeof signingCalls> {
  return {
    putMarks: async ({ id, marks }) => void (await editor.apply('Fill and Sign', [id], putMarks(marks))),
    removeMark: async ({ id, markId }) => void (await editor.apply('Remove Mark', [id], removeMark(markId))),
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
    eraseSignature: (id) => library.signatures.erase(id),
  };
}
