import type { Stats } from 'node:fs';

/** Changes whenever a file is written to, and stays when it is moved. */
export function stampOf({ size, mtimeMs }: Stats): string {
  return `${size} ${Math.round(mtimeMs)}`;
}
