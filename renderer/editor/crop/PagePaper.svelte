<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { PAGE_PAPERS, type PagePaper } from '#shared/page/sheet';
  import { api } from '../../app/api';
  import { library } from '../../app/library.svelte';
  import { selection } from '../../app/selection.svelte';
  import { toasts } from '../../app/toasts.svelte';
  import { UNDO } from '../../document/page-commands';
  import Button from '../../ui/Button.svelte';
  import Select from '../../ui/Select.svelte';
  import { count } from '../../ui/words';

  const { page }: { page: PageSummary } = $props();

  const LABELS: Record<PagePaper, string> = {
    auto: 'As measured',
    a4: 'A4',
    letter: 'Letter',
    legal: 'Legal',
    a3: 'A3',
    a5: 'A5',
    tabloid: 'Tabloid',
    card: 'Bank card',
    receipt: 'Receipt, 80 mm wide',
    book: 'Book, 21 cm tall',
  };

  const isSome = $derived(selection.ids.length > 1);
  const ids = $derived(isSome ? selection.ids : library.pages.map(({ id }) => id));
  const others = $derived(
    library.pages.filter(({ id, recipe }) => recipe.paper !== page.recipe.paper && ids.includes(id)),
  );

  async function setForOthers(): Promise<void> {
    const changed = others.map(({ id }) => id);
    await api.setPaper({ ids: changed, paper: page.recipe.paper });
    toasts.show(`Set the paper of ${count(changed.length, 'page')}.`, UNDO);
  }
</script>

<Select
  label="Paper"
  options={PAGE_PAPERS.map((value) => ({ value, label: LABELS[value] }))}
  value={page.recipe.paper}
  onchange={(paper: PagePaper) => api.setPaper({ ids: [page.id], paper })}
/>
{#if others.length > 0}
  <Button onclick={setForOthers}>Same Paper for {isSome ? `${ids.length} Selected` : 'Every Page'}</Button>
{/if}
