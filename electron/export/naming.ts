import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';

/** A doubled opening brace stands for itself. */
const PLACEHOLDER = /\{\{|\{(?:name|n|date)\}/g;

interface NamingRules {
  /** Each page gets a file of its own, as a picture format has room for only one. */
  filePerPage: boolean;
  /** Names to pass over besides those of this run. */
  isTaken?: (path: string) => boolean;
}

/** What a page came from. Pages in a row with the same `id` are one input. */
export interface Origin {
  id: unknown;
  /** What `{name}` stands for. */
  name: string;
}

/** Fills in a pattern's `{name}`, `{n}` and `{date}` for each page in turn. Pages that share a file get the same path. */
export function outputNamer(pattern: string, { filePerPage, isTaken }: NamingRules): (origin: Origin) => string {
  const used: string[] = pattern.match(PLACEHOLDER) ?? [];
  const [perInput, perPage] = [used.includes('{name}'), filePerPage || used.includes('{n}')];
  const date = localDate(new Date());
  const distinct = distinctPaths(isTaken);
  let last: { id: unknown; n: number; path: string } | undefined;
  return ({ id, name }) => {
    const before = perInput && last?.id !== id ? undefined : last;
    const n = (before?.n ?? 0) + 1;
    const values: Record<string, string> = { '{name}': name, '{n}': String(n), '{date}': date, '{{': '{' };
    const path = before && !perPage ? before.path : distinct(pattern.replace(PLACEHOLDER, (found) => values[found]));
    last = { id, n, path };
    return path;
  };
}

/** A pattern that stands for exactly this path. */
export function literalPattern(path: string): string {
  return path.replaceAll('{', '{{');
}

/** The path itself if no file has it, or else the first numbered one that is free. */
export function freePath(path: string): string {
  return distinctPaths(existsSync)(path);
}

/** Numbers a path that has been given out before. Many disks ignore case and the form of accents, so this does too. */
export function distinctPaths(isTaken: NamingRules['isTaken']): (path: string) => string {
  const key = (path: string): string => resolve(path).normalize().toLowerCase();
  const lastNumbers = new Map<string, number>();
  return (wanted) => {
    const extension = extname(wanted);
    let [path, number] = [wanted, lastNumbers.get(key(wanted)) ?? 1];
    while (lastNumbers.has(key(path)) || isTaken?.(path)) {
      path = `${wanted.slice(0, wanted.length - extension.length)}-${++number}${extension}`;
    }
    lastNumbers.set(key(path), 1).set(key(wanted), number);
    return path;
  };
}

function localDate(now: Date): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
