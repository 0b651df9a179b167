import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { protocol } from 'electron';
import { APP_ORIGIN } from '#shared/ipc/channels';
import { builtPath } from '../platform/paths';

const SCHEME = new URL(APP_ORIGIN).protocol.slice(0, -1);

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' blob:",
  "media-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** JPEGs from the library, by the first part of their address: `/thumbnail/12`. */
export type Pictures = Record<string, ((id: number) => Promise<Uint8Array>) | undefined>;

/** Must run before the app is ready. */
export function declareProtocol(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** Serves the built window and the library's pictures. An address is looked up in a list, never joined to a path. */
export function serveProtocol(pictures: Pictures): void {
  const files = builtFiles();
  protocol.handle(SCHEME, async ({ url }) => {
    const { host, pathname } = new URL(url);
    const file = files.get(pathname);
    const [, kind = '', id] = /^\/([a-z]+)\/(\d+)$/.exec(pathname) ?? [];
    const picture = Object.hasOwn(pictures, kind) ? pictures[kind] : undefined;
    if (`${SCHEME}://${host}` === APP_ORIGIN) {
      if (file) return respond(await readFile(file), CONTENT_TYPES[extname(file)]);
      const jpeg = await picture?.(Number(id)).catch(() => undefined);
      if (jpeg) return respond(jpeg, 'image/jpeg');
    }
    return new Response(null, { status: 404 });
  });
}

function builtFiles(): Map<string, string> {
  // Under `npm run dev` Vite serves the window, and it may never have been built.
  if (process.env.ELECTRON_RENDERER_URL) return new Map();
  const names = ['index.html', ...readdirSync(builtPath('renderer', 'assets')).map((name) => `assets/${name}`)];
  return new Map(names.map((name) => [`/${name}`, builtPath('renderer', name)]));
}

function respond(body: Uint8Array, type = 'application/octet-stream'): Response {
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': CONTENT_SECURITY_POLICY,
    'X-Content-Type-Options': 'nosniff',
  };
  return new Response(body as Uint8Array<ArrayBuffer>, { headers });
}
