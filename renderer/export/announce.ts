import type { Exported } from '#shared/ipc/export';
import { api } from '../app/api';
import { toasts } from '../app/toasts.svelte';
import { count } from '../ui/words';

const NOTES_SHOWN = 2;

export function announceExport(written: Exported | null): void {
  if (!written) return;
  const what = written.files === 1 ? written.name : count(written.files, 'file');
  const unshown = written.notes.length - NOTES_SHOWN;
  const more = unshown > 0 ? [`There ${unshown === 1 ? 'is' : 'are'} ${count(unshown, 'more note')} like these.`] : [];
  const caveat = written.unchecked > 0 ? ` ${count(written.unchecked, 'page is', 'pages are')} unchecked.` : '';
  const exported = `Exported ${what}${written.list ? ` and ${written.list}` : ''}.${caveat}`;
  toasts.show([exported, ...written.notes.slice(0, NOTES_SHOWN), ...more].join(' '), {
    label: 'Show in Folder',
    run: () => api.showLastExport(),
  });
}
