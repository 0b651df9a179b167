<script lang="ts">
  import type { PageVersion } from '#shared/app/library';
  import type { Box } from '#shared/maths/geometry';
  import { answerPicture } from '../pictures';

  const { page, box, alt }: { page: PageVersion; box: Box; alt: string } = $props();
  const picture = answerPicture(() => ({ page: { id: page.id, revision: page.revision }, box }));
</script>

{#if picture.value}<img src={picture.value} {alt} />{:else if picture.error}<p class="hint">{picture.error}</p>{/if}

<style>
  img {
    width: 100%;
    min-width: 0;
    height: 100%;
    min-height: 0;
    object-fit: contain;
  }
</style>
