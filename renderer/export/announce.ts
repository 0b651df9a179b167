import type { Exported } from '#shared/ipc/export';
import { api } from '../app/api';
import { toasts } from '../app/toasts.svelte';
import { count } from '../ui/words';

export function announceExport(written: Exported | null): void {
  if (!written) return;
  const what = written.files === 1 ? written.name : count(written.files, 'file');
  const caveat = written.unchecked > 0 ? ` ${count(written.unchecked, 'page is', 'pages are')} unchecked.` : '';
  toasts.show(`Exported ${what}${written.list ? ` and ${written.list}` : ''}.${caveat}`, {
    label: 'Show in Folder',
    run: () => api.showLastExport(),
  });
}
