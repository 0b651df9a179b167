import type { DocumentSummary } from '../app/library';
import { safeFileName } from '../files/export-options';

export const DEFAULT_PATTERN = '{year}/{title}.pdf';

export type Named = Pick<DocumentSummary, 'title' | 'date' | 'sender' | 'total' | 'tags'>;

/** What each placeholder stands for, and the folder that takes the documents which lack it. */
const PLACEHOLDERS: Record<string, { of: (document: Named) => string | null | undefined; folder: string } | undefined> =
  {
    year: { of: ({ date }) => date?.slice(0, 4), folder: 'Undated' },
    month: { of: ({ date }) => date?.slice(5, 7), folder: 'Undated' },
    date: { of: ({ date }) => date, folder: 'Undated' },
    sender: { of: ({ sender }) => sender, folder: 'No sender' },
    title: { of: ({ title }) => title, folder: 'Untitled' },
    total: { of: ({ total }) => total, folder: 'No total' },
    tag: { of: ({ tags }) => tags.at(0), folder: 'Untagged' },
  };

export const PLACEHOLDER_LIST = Object.keys(PLACEHOLDERS)
  .map((name) => `{${name}}`)
  .join(' ');

const PLACEHOLDER = /\{([^{}]*)\}/g;

/** Why the pattern cannot be used, if it cannot. */
export function patternProblem(pattern: string): string | undefined {
  const unknown = Array.from(pattern.matchAll(PLACEHOLDER)).find(([, name]) => !Object.hasOwn(PLACEHOLDERS, name));
  if (unknown) return `${unknown[0]} means nothing in a pattern. These do: ${PLACEHOLDER_LIST}`;
  if (/[{}]/.test(pattern.replace(PLACEHOLDER, ''))) return 'A brace in the pattern has no partner.';
  if (!/\.pdf$/i.test(pattern)) return 'The pattern must end in .pdf.';
  if (/^[a-z]:/i.test(pattern) || stepsOf(pattern).some((step) => /^[. ]*$/.test(step)))
    return 'The pattern must be a path inside the folder, such as {year}/{title}.pdf.';
  return undefined;
}

/**
 * Where a document belongs in the mirror, with `/` between folders and without `.pdf`. Each step is made safe after
 * it has been filled in, so no text can add a step, leave the folder or make a name that Windows refuses.
 */
export function placeInMirror(pattern: string, document: Named): string {
  const steps = stepsOf(pattern);
  return steps
    .map((step, at) => {
      const parts = Array.from(step.matchAll(PLACEHOLDER), ([, name]) => PLACEHOLDERS[name]);
      const isBare = parts.length > 0 && !parts.some((part) => part?.of(document));
      if (isBare) return at === steps.length - 1 ? document.title : (parts[0]?.folder ?? '');
      return step.replace(PLACEHOLDER, (_, name: string) => PLACEHOLDERS[name]?.of(document) ?? '');
    })
    .map(safeFileName)
    .join('/');
}

function stepsOf(pattern: string): string[] {
  return pattern.replace(/\.pdf$/i, '').split(/[/\\]/);
}
