import { powerSaveBlocker } from 'electron';
import type { Handlers } from '#shared/ipc/call';
import type { phoneCalls } from '#shared/ipc/phone';
import { FlatleafError } from '#shared/work/errors';
import { takingTurns } from '#shared/work/turns';
import { localAddresses } from '../../phone/addresses';
import type { Receipts } from '../../phone/inbox';
import { pageFiles } from '../../phone/page-files';
import { choosePort, portsFrom } from '../../phone/ports';
import { servePhone, type PhoneServer } from '../../phone/server';
import type { Services } from '../services';

export function phoneHandlers({ window, settings, importer, engines }: Services): Handlers<typeof phoneCalls> {
  const inTurn = takingTurns();
  const receipts: Receipts = new Map();
  let open: { server: PhoneServer; sleepBlocker: number } | undefined;

  function stop(): void {
    if (!open) return;
    open.server[Symbol.dispose]();
    powerSaveBlocker.stop(open.sleepBlocker);
    open = undefined;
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
        const phonePort = settings.current.phonePort ?? choosePort();
        settings.change({ phonePort });
        const server = await servePhone({
          address: address.address,
          ports: portsFrom(phonePort),
          receipts,
          files: pageFiles(),
          store: (photo) => importer.addCopy({ ...photo, to: { documentId } }),
          onVisit: () => window.send({ kind: 'phone-connected' }),
        });
        // Nobody touches the computer while the phone is in use, and many laptops sleep as soon as their display does.
        open = { server, sleepBlocker: powerSaveBlocker.start('prevent-display-sleep') };
        const { url } = server;
        const code = await engines.editor.run('qrCode', { text: url }, { urgent: true });
        return { url, address, choices, code, isUsualPort: new URL(url).port === String(phonePort) };
      }),
    dismissPhone: () => inTurn(stop),
  };
}
