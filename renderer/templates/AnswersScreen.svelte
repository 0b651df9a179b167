<script lang="ts">
  import type { DocumentSummary } from '#shared/library';

  const { document }: { document: DocumentSummary } = $props();
</script>

<h1>{document.title}</h1>
