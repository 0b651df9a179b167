<script lang="ts">
  import Share from '@lucide/svelte/icons/share';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { TemplateSummary } from '#shared/ipc/templates';
  import Button from '../ui/Button.svelte';
  import { count } from '../ui/words';
  import { templatePicture } from './pictures';
  import { deleteTemplate, exportTemplate, openTemplate } from './template-commands';

  const { template }: { template: TemplateSummary } = $props();
  const { id, name, fields } = $derived(template);
  const picture = templatePicture(() => ({ id, maxSide: 480 }));
</script>

<li>
  <button class="cover" aria-label="Open “{name}”" onclick={() => openTemplate(id)}>
    {#if picture.value}<img src={picture.value} alt="" />{/if}
  </button>
  <div class="caption">
    <div class="grow">
      <h2 class="truncate" title={name}>{name}</h2>
      <p class="hint">{fields.length > 0 ? count(fields.length, 'field') : 'No fields'}</p>
    </div>
    <Button variant="quiet" icon={Share} label="Export “{name}”" onclick={() => exportTemplate(template)} />
    <Button variant="quiet" icon={Trash} label="Delete “{name}”" onclick={() => deleteTemplate(template)} />
  </div>
</li>

<style>
  li {
    min-width: 0;
  }

  .cover {
    display: flex;
    align-items: center;
    justify-content: center;
    width: 100%;
    height: 250px;
    padding: var(--space-4);
    border-radius: var(--radius-large);
    background: var(--hover);
    transition: background var(--quick);
  }

  .cover:hover {
    background: var(--pressed);
  }

  img {
    max-width: 100%;
    max-height: 100%;
    box-shadow: var(--shadow-page);
  }

  .caption {
    display: flex;
    align-items: center;
    padding: var(--space-2) 0 0 var(--space-1);
  }

  h2 {
    font-size: var(--text-body);
  }
</style>
