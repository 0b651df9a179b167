<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { count } from '../ui/words';
  import DocumentTags from './DocumentTags.svelte';

  const { ids, close }: { ids: number[]; close: () => void } = $props();
</script>

<Dialog title={ids.length === 1 ? 'Tags' : `Tags of ${count(ids.length, 'document')}`} onclose={close}>
  <DocumentTags {ids} common={12} />
  {#snippet actions()}<Button type="submit" variant="primary">Done</Button>{/snippet}
</Dialog>
