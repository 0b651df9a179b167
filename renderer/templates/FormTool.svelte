<script lang="ts">
  import type { PageSummary } from '#shared/library';
  import PageStage from '../editor/PageStage.svelte';

  const { page }: { page: PageSummary } = $props();
</script>

<PageStage {page} />
