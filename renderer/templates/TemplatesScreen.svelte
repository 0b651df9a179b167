<script lang="ts">
  import type { ViewOf } from '#shared/view';

  const { view }: { view: ViewOf<'templates'> } = $props();
</script>

<h1>{view.screen}</h1>
