import { app, session, type WebFrameMain } from 'electron';
import { APP_ORIGIN } from '#shared/ipc/channels';

/** Vite's server under `npm run dev`; otherwise the app's own protocol. */
export const pageOrigin: string = (!app.isPackaged && process.env.ELECTRON_RENDERER_URL) || APP_ORIGIN;

function isOwnUrl(url: string): boolean {
  return url === pageOrigin || url.startsWith(`${pageOrigin}/`);
}

export function isOwnFrame(frame: WebFrameMain | null): boolean {
  return frame?.parent === null && isOwnUrl(frame.url);
}

/** The page may use the camera, and nothing else: no network, no other page, no other permission. */
export function lockDown(): void {
  const { defaultSession } = session;
  const allowed = [
    `${APP_ORIGIN}/`,
    `${pageOrigin}/`,
    `${pageOrigin.replace(/^http/, 'ws')}/`,
    'blob:',
    'data:',
    'devtools:',
  ];
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !allowed.some((start) => url.startsWith(start)) }),
  );
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);

  defaultSession.setPermissionRequestHandler((_, permission, answer, details) => {
    const wanted = 'mediaTypes' in details ? details.mediaTypes : undefined;
    answer(permission === 'media' && isOwnUrl(details.requestingUrl) && wanted?.join() === 'video');
  });
  defaultSession.setPermissionCheckHandler(
    (_, permission, origin, { mediaType }) => permission === 'media' && mediaType !== 'audio' && isOwnUrl(origin),
  );
  defaultSession.setDevicePermissionHandler(() => false);

  app.on('web-contents-created', (_, contents) => {
    // Vite reloads the page by navigating to it.
    contents.on('will-frame-navigate', (event) => {
      if (pageOrigin === APP_ORIGIN || !isOwnUrl(event.url)) event.preventDefault();
    });
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
}
