import type { Handlers } from '#shared/ipc/call';
import type { phoneCalls } from '#shared/ipc/phone';
import { FlatleafError } from '#shared/work/errors';
import { takingTurns } from '#shared/work/turns';
import { localAddresses } from '../../phone/addresses';
import { pageFiles } from '../../phone/page-files';
import { servePhone, type PhoneServer } from '../../phone/server';
import type { Services } from '../services';

export function phoneHandlers({ window, settings, importer, engines }: Services): Handlers<typeof phoneCalls> {
  const inTurn = takingTurns();
  let server: PhoneServer | undefined;

  function stop(): void {
    server?.[Symbol.dispose]();
    server = undefined;
  }

  // The window says when its screen closes, but one that has crashed says nothing.
  settings.onChange(({ view }) => view && view.screen !== 'phone' && void inTurn(stop));
  window.browser.webContents.on('render-process-gone', () => void inTurn(stop));

  return {
    invitePhone: ({ documentId, address: wanted }) =>
      inTurn(async () => {
        stop();
        const choices = localAddresses();
        const address = choices.find((choice) => choice.address === wanted) ?? choices.at(0);
        if (!address) throw new FlatleafError('usage', 'This computer is on no network.');
        server = await servePhone({
          address: address.address,
          files: pageFiles(),
          store: (photo) => importer.addCopy({ ...photo, to: { documentId } }),
          onVisit: () => window.send({ kind: 'phone-connected' }),
        });
        const { url } = server;
        return { url, address, choices, code: await engines.editor.run('qrCode', { text: url }, { urgent: true }) };
      }),
    dismissPhone: () => inTurn(stop),
  };
}
