import { InvalidArgumentError, type Command } from 'commander';
import type { DocumentFilter, ListedDocument } from '../api/library';

export interface FilterFlags {
  search?: string;
  tag?: string[];
  sender?: string;
  from?: string;
  to?: string;
}

export function addFilterOptions(command: Command): Command {
  return command
    .option('--search <text>', 'only those with these words in their title, facts, tags or pages')
    .option('--tag <tag>', 'only those with this tag; may be repeated', repeated)
    .option('--sender <name>', 'only those from this sender')
    .option('--from <date>', 'only those dated this day or later, as 2026-01-01')
    .option('--to <date>', 'only those dated this day or earlier');
}

export function filterOf({ search, tag: tags, sender, from, to }: FilterFlags): DocumentFilter {
  return { search, tags, sender, from, to };
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function withId(text: string, earlier: number[] = []): number[] {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('An id is a whole number.');
  return [...earlier, Number(text)];
}

export function documentLine({ id, pages, title }: ListedDocument): string {
  return `${id}\t${pages} ${pages === 1 ? 'page' : 'pages'}\t${title}`;
}
