import { powerSaveBlocker } from 'electron';
import type { Handlers } from '#shared/ipc/call';
import type { phoneCalls } from '#shared/ipc/phone';
import { REVIEW_WORDS } from '#shared/page/review';
import { FlatleafError } from '#shared/work/errors';
import { takingTurns } from '#shared/work/turns';
import { localAddresses } from '../../phone/addresses';
import type { Receipts } from '../../phone/inbox';
import { pageFiles } from '../../phone/page-files';
import { choosePort, portsFrom } from '../../phone/ports';
import { servePhone, type PhoneServer, type SentPages } from '../../phone/server';
import type { Services } from '../services';

export function phoneHandlers(services: Services): Handlers<typeof phoneCalls> {
  const { window, settings, importer, visits, engines } = services;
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
          async store({ replace, begins, ...photo }) {
            if (begins) visits.nextDocument();
            const picture = visits.route({ ...photo, to: { documentId, replace }, eachItem: begins === 'receipts' });
            return (await importer.addCopy(picture)).pageIds[0];
          },
          pages: sentPages(services),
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

function sentPages({ library, preparation, editor }: Services): SentPages {
  const { pages, trash } = library;
  const live = (id: number): number[] => pages.current([id]).filter((own) => pages.isLive(own));
  return {
    outcome(id) {
      const own = live(id).map((pageId) => pages.get(pageId));
      const words = new Set(own.flatMap(({ review }) => review.map(({ reason }) => REVIEW_WORDS[reason])));
      const stage = own.length === 0 ? 'deleted' : own.some(({ pending }) => pending) ? 'preparing' : 'ready';
      return { stage, pages: own.length, flag: [...words].join(' ') };
    },
    picture: (id) => preparation.thumbnail(live(id).at(0) ?? 0),
    remove: (id) => editor.inTurn(() => trash.put('page', [id])),
  };
}
