<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import type { MatchReport } from '#shared/forms/template';
  import type { TemplateSummary } from '#shared/ipc/templates';
  import { api } from '../../app/api';
  import { loaded } from '../../ui/loaded.svelte';
  import Spinner from '../../ui/Spinner.svelte';
  import { Viewport } from '../../ui/viewport.svelte';
  import { count } from '../../ui/words';
  import PairStage from './PairStage.svelte';
  import { SideBySide, SIDES } from './side-by-side';

  const { page, template, showsKeypoints }: { page: PageSummary; template: TemplateSummary; showsKeypoints: boolean } =
    $props();

  const layout = $derived(new SideBySide({ scan: page.info, template }));
  const viewport = new Viewport(() => [0, 0, layout.width, layout.height]);
  const loading = loaded(
    () => ({ pageId: page.id, templateId: template.id }),
    (input) => api.reportMatches(input),
  );
  const report = $derived(loading.stale ? undefined : loading.value);
  const [inliers, outliers] = $derived(
    [true, false].map((wanted) => report?.matches.filter(({ inlier }) => inlier === wanted) ?? []),
  );
  const keypoints = $derived(
    SIDES.flatMap((side) => report?.[side].keypoints.map((point) => layout.toLayout(side, point)) ?? []),
  );

  function lines(matches: MatchReport['matches']): string {
    return matches
      .map((match) => `M${SIDES.map((side) => layout.toLayout(side, match[side]).join()).join('L')}`)
      .join('');
  }
</script>

<PairStage {page} templateId={template.id} {layout} {viewport}>
  {#snippet over()}
    <svg viewBox="0 0 {layout.width} {layout.height}" aria-hidden="true">
      {#if showsKeypoints}<path class="keypoints" d={keypoints.map((point) => `M${point.join()}h0`).join('')} />{/if}
      <path class="outliers" d={lines(outliers)} />
      <path class="inliers" d={lines(inliers)} />
    </svg>
  {/snippet}
  <p class="legend row" role="status">
    {#if report}
      <i class="inliers"></i>{count(inliers.length, 'inlier')}
      <i class="outliers"></i>{count(outliers.length, 'outlier')}
      <i class="keypoints"></i>{count(keypoints.length, 'keypoint')}
    {:else if loading.error}
      {loading.error}
    {:else}
      <Spinner />Matching…
    {/if}
  </p>
</PairStage>

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  .inliers {
    color: #00a85a;
  }

  .outliers {
    color: #eb463c;
    stroke-dasharray: 4 3;
  }

  .keypoints {
    color: #2f6fde;
  }

  path {
    fill: none;
    stroke: currentcolor;
    stroke-opacity: 0.6;
    stroke-width: 0.75;
    vector-effect: non-scaling-stroke;
  }

  path.keypoints {
    stroke-linecap: round;
    stroke-width: 2.5;
  }

  .legend {
    position: absolute;
    top: var(--space-2);
    left: 50%;
    padding: var(--space-1) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-page);
    font-size: var(--text-small);
    white-space: nowrap;
    translate: -50%;
  }

  i {
    width: 14px;
    border-top: 2px solid;
  }

  i.outliers {
    border-top-style: dashed;
  }

  i.keypoints {
    width: 6px;
    border: 3px solid;
    border-radius: 50%;
  }

  i:not(:first-child) {
    margin-left: var(--space-2);
  }
</style>
