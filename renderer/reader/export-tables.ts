import { api } from '../app/api';
import { toasts } from '../app/toasts.svelte';
import { count } from '../ui/words';

export async function exportTables(documentId: number): Promise<void> {
  const tables = await api.exportTables(documentId);
  if (tables !== null) toasts.show(tables > 0 ? `Exported ${count(tables, 'table')}.` : 'No table was found.');
}
