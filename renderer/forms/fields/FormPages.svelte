<script lang="ts">
  import { pagesOfForm } from '#shared/forms/template';
  import type { TemplateSummary } from '#shared/ipc/templates';
  import { api } from '../../app/api';
  import Select from '../../ui/Select.svelte';
  import { templates } from '../templates.svelte';

  const { template }: { template: TemplateSummary } = $props();

  /** The page that it follows now, and the last page of every other form. */
  const options = $derived.by(() => {
    const own = pagesOfForm(templates.all, template);
    const isLast = ({ id }: TemplateSummary): boolean => !templates.all.some(({ followsId }) => followsId === id);
    return templates.all
      .filter((other) => other.id === template.followsId || (isLast(other) && !own.includes(other)))
      .map(({ id, name }) => ({ value: String(id), label: name }));
  });
</script>

{#if options.length > 0}
  <Select
    label="Page after"
    options={[{ value: '', label: 'None: it starts a form' }, ...options]}
    value={String(template.followsId ?? '')}
    onchange={(id) => api.setTemplateFollows({ id: template.id, followsId: Number(id) || null })}
  />
{/if}
