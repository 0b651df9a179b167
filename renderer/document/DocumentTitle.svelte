<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import type { DocumentSummary } from '#shared/library';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import Button from '../ui/Button.svelte';
  import { loaded } from '../ui/loaded.svelte';
  import TitleField from '../ui/TitleField.svelte';

  const { document }: { document: DocumentSummary } = $props();
  const suggestion = loaded(
    () => ({ id: document.id, version: library.version }),
    ({ id }) => api.suggestTitle(id),
  );
  const rename = (title: string): Promise<void> => api.renameDocument({ id: document.id, title });
</script>

<div class="grow row">
  <TitleField label="Title" title={document.title} maxlength={500} onrename={rename} />
  {#if suggestion.value}
    {@const suggested = suggestion.value}
    <Button variant="quiet" icon={Sparkles} label="Rename to “{suggested}”" onclick={() => rename(suggested)} />
  {/if}
</div>
