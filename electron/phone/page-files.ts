import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { builtPath } from '../platform/paths';

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export interface PageFile {
  type: string;
  body: Uint8Array;
}

/** The phone's page, by its addresses under the token. Nothing else is ever served. */
export function pageFiles(): Map<string, PageFile> {
  const file = (...path: string[]): PageFile => ({
    type: `${TYPES[extname(path.join())]}; charset=utf-8`,
    body: readFileSync(builtPath('renderer', ...path)),
  });
  const assets = readdirSync(builtPath('renderer', 'assets')).filter((name) => name.startsWith('phone-'));
  return new Map([
    ['', file('phone.html')],
    ...assets.map((name) => [`assets/${name}`, file('assets', name)] as const),
  ]);
}
