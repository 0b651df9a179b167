<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { PAGE_PAPERS, type PagePaper } from '#shared/page/sheet';
  import { api } from '../../app/api';
  import Select from '../../ui/Select.svelte';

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
</script>

<Select
  label="Paper"
  options={PAGE_PAPERS.map((value) => ({ value, label: LABELS[value] }))}
  value={page.recipe.paper}
  onchange={(paper: PagePaper) => api.setPaper({ ids: [page.id], paper })}
/>
