<script lang="ts">
  import type { DocumentSummary } from '#shared/library';
  import type { ViewOf } from '#shared/view';

  const { document, view }: { document: DocumentSummary; view: ViewOf<'camera'> } = $props();
</script>

<h1>{document.title}: {view.screen}</h1>
