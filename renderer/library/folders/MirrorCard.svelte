<script lang="ts">
  import FolderSync from '@lucide/svelte/icons/folder-sync';
  import type { MirrorSetup } from '#shared/filing/folders';
  import { DEFAULT_PATTERN, patternProblem, PLACEHOLDER_LIST, placeInMirror } from '#shared/filing/mirror-pattern';
  import { activity } from '../../app/activity.svelte';
  import { api } from '../../app/api';
  import { library } from '../../app/library.svelte';
  import Button from '../../ui/Button.svelte';
  import Switch from '../../ui/Switch.svelte';
  import { count } from '../../ui/words';

  const { mirror, change }: { mirror: MirrorSetup | null; change: (request: Promise<unknown>) => unknown } = $props();

  const EXAMPLE = {
    title: '2026-03-14 Corner Market',
    date: '2026-03-14',
    sender: 'Corner Market',
    total: '12.50',
    tags: ['food'],
  };

  // In two steps, so that a refresh which brings the same choices leaves the fields alone.
  const saved = $derived(mirror?.pattern ?? DEFAULT_PATTERN);
  const handedOver = $derived(mirror?.handsOver ?? false);
  let pattern = $derived(saved);
  let handsOver = $derived(handedOver);

  const problem = $derived(patternProblem(pattern));
  const example = $derived(library.documents.findLast(({ date, sender }) => date && sender) ?? EXAMPLE);
  const { mirroring, mirrorTrouble, mirrorNotes } = $derived(activity.current);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (!problem) change(mirror ? api.changeMirror({ pattern }) : api.chooseMirror({ pattern, handsOver }));
  }

  function setHandsOver(isOn: boolean): void {
    handsOver = isOn;
    if (mirror) change(api.changeMirror({ handsOver }));
  }
</script>

<form class="card stack" onsubmit={submit}>
  {#if mirror}
    <div class="row">
      <FolderSync size={18} />
      <div class="grow">
        <p class="path">{mirror.folder}</p>
        <p class="hint" role="status">
          {mirrorTrouble ? 'Not up to date' : mirroring > 0 ? `${count(mirroring, 'document')} to go` : 'Up to date'}
        </p>
      </div>
      <Button variant="quiet" onclick={() => api.showMirror()}>Show</Button>
      <Button onclick={() => change(api.stopMirroring())}>Stop Mirroring</Button>
    </div>
    {#if mirrorTrouble}
      <div class="trouble row" role="alert">
        <p class="grow">{mirrorTrouble} Flatleaf keeps trying.</p>
        <Button onclick={() => change(api.changeMirror({}))}>Try Now</Button>
      </div>
    {/if}
    {#each mirrorNotes as note (note)}<p class="note hint"><strong>{note.file}</strong><br />{note.text}</p>{/each}
  {/if}
  <div class="pattern">
    <label for="pattern">Names</label>
    <div class="row">
      <input id="pattern" class="grow" maxlength="500" aria-invalid={problem !== undefined} bind:value={pattern} />
      {#if mirror && pattern !== saved}<Button type="submit" variant="primary" disabled={problem !== undefined}>
          Rename the Files
        </Button>{/if}
    </div>
    {#if problem}
      <p class="error hint" role="alert">{problem}</p>
    {:else}
      <p class="hint">
        Such as <strong>{placeInMirror(pattern, example)}.pdf</strong><br />It may hold {PLACEHOLDER_LIST}
      </p>
    {/if}
  </div>
  <Switch
    label="Another program takes the files away"
    hint="Such as Paperless. A file that has gone is written again only if its pages change."
    checked={handsOver}
    onchange={setHandsOver}
  />
  {#if !mirror}
    <div><Button type="submit" icon={FolderSync} disabled={problem !== undefined}>Mirror to a Folder…</Button></div>
  {/if}
</form>

<style>
  .pattern {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: var(--space-1) var(--space-4);
  }

  .pattern p {
    grid-column: 2;
    overflow-wrap: anywhere;
  }

  .note {
    overflow-wrap: anywhere;
  }

  .error {
    color: var(--danger);
  }

  strong {
    color: var(--text);
    font-weight: 500;
  }
</style>
