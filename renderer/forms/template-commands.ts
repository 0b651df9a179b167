import type { DocumentSummary } from '#shared/app/library';
import { ENOUGH_COPIES, pagesOfForm } from '#shared/forms/template';
import type { TemplateSummary } from '#shared/ipc/templates';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { navigation } from '../app/navigation.svelte';
import { toasts } from '../app/toasts.svelte';
import { targetPages } from '../document/page-commands';
import ChoiceDialog from '../ui/ChoiceDialog.svelte';
import type { Offers } from '../ui/commands.svelte';
import ConfirmDialog from '../ui/ConfirmDialog.svelte';
import { ask } from '../ui/dialogs';
import { count } from '../ui/words';
import { templates } from './templates.svelte';

/** Choices that stand beside the templates' ids. */
const [BEST_MATCH, NO_TEMPLATE] = [-1, -2];

export function templateCommands(): Offers {
  const document = library.document(navigation.documentId ?? 0);
  const pages = targetPages();
  return {
    saveAsTemplate:
      (pages.length === 1 || pages.length >= ENOUGH_COPIES) &&
      (async () => openTemplate(await api.saveAsTemplate(pages))),
    alignToTemplate: document && (() => assignTemplate(document)),
    answers: document && (() => navigation.go({ screen: 'answers', documentId: document.id })),
  };
}

export async function openTemplate(templateId: number): Promise<void> {
  await templates.refresh();
  await navigation.go({ screen: 'templates', templateId });
}

export async function importTemplates(): Promise<void> {
  const ids = await api.importTemplates();
  if (ids.length === 1) await openTemplate(ids[0]);
  else if (ids.length > 1) toasts.show(`Added ${count(ids.length, 'template')}.`);
}

export async function exportTemplate({ id, name }: TemplateSummary): Promise<void> {
  if (await api.exportTemplate(id)) toasts.show(`Exported “${name}”.`);
}

export async function deleteTemplate({ id, name }: TemplateSummary): Promise<void> {
  const confirmed = await ask(ConfirmDialog, {
    title: `Delete “${name}”?`,
    description:
      'Pages that are aligned to it stay aligned, but their answers can no longer be read. This cannot be undone.',
    action: 'Delete',
  });
  if (confirmed) await api.deleteTemplate(id);
}

async function assignTemplate({ id: documentId, templateId: current }: DocumentSummary): Promise<void> {
  const all = templates.all
    .filter(({ followsId }) => followsId === null)
    .toSorted((a, b) => Number(b.id === current) - Number(a.id === current));
  const pagesOf = (first: TemplateSummary): TemplateSummary[] => pagesOfForm(templates.all, first);
  if (all.length === 0) return navigation.go({ screen: 'templates' });
  const chosen = await ask(ChoiceDialog, {
    title: 'Align to a template',
    description: 'The pages are aligned now, and new scans and files as they arrive.',
    action: 'Align',
    choices: [
      ...all.map((first) => ({ id: first.id, label: first.name, detail: describe(pagesOf(first)) })),
      ...(all.length > 1
        ? [{ id: BEST_MATCH, label: 'The best match for each page', detail: 'only these pages' }]
        : []),
      ...(current ? [{ id: NO_TEMPLATE, label: 'Stop aligning new pages' }] : []),
    ],
  });
  if (chosen === undefined) return;
  await api.assignTemplate({ documentId, templateId: chosen > 0 ? chosen : null });
  if (chosen === NO_TEMPLATE) return;

  const forms = all.filter(({ id }) => chosen === BEST_MATCH || id === chosen);
  const templateIds = forms.flatMap(pagesOf).map(({ id }) => id);
  const ids = library.pages
    .filter(({ templateId }) => chosen === BEST_MATCH || !templateIds.includes(templateId ?? 0))
    .map(({ id }) => id);
  if (ids.length === 0) return;
  const refused = await api.alignPages({ ids, templateIds });
  const summary = `Aligned ${count(ids.length - refused, 'page')}.${refused > 0 ? ` ${refused} did not match.` : ''}`;
  toasts.show(summary, { label: 'Show Answers', run: () => navigation.go({ screen: 'answers', documentId }) });
}

function describe(pages: readonly TemplateSummary[]): string {
  const fields = count(pages.flatMap((page) => page.fields).length, 'field');
  return pages.length > 1 ? `${count(pages.length, 'page')}, ${fields}` : fields;
}
