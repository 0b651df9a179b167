<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { templates } from '../templates.svelte';

  const { page }: { page: PageSummary } = $props();

  const fitsBadly = $derived(page.review.some(({ reason }) => reason === 'fits-badly'));
  const isRevised = $derived(page.review.some(({ reason }) => reason === 'other-revision'));
  const [title, text] = $derived.by(() => {
    const template = templates.find(page.templateId);
    if (page.refusal) return ['Not aligned', page.refusal[0].toUpperCase() + page.refusal.slice(1)];
    if (!page.recipe.alignment)
      return ['Is this a form?', 'Align it to a template, and every copy lands in the same position.'];
    if (!template) return ['Aligned', 'Its template has been deleted. The page keeps its position.'];
    if (isRevised)
      return ['Aligned, but it may be another revision', `Part of the print of “${template.name}” has moved.`];
    if (fitsBadly)
      return ['Aligned, but it fits badly', `Part of the print of “${template.name}” is not in its place.`];
    return ['Aligned', `The page lies on “${template.name}”.`];
  });
</script>

<div role="status" class={{ warning: page.refusal !== null || fitsBadly || isRevised }}>
  <h2>{title}</h2>
  <p class="muted">{text}</p>
</div>

<style>
  h2 {
    margin-bottom: var(--space-1);
    font-size: var(--text-body);
  }

  p {
    overflow-wrap: anywhere;
  }

  .warning h2 {
    color: var(--warning);
  }
</style>
