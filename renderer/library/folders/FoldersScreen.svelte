<script lang="ts">
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import { activity } from '../../app/activity.svelte';
  import { api } from '../../app/api';
  import { library } from '../../app/library.svelte';
  import Button from '../../ui/Button.svelte';
  import ChoiceDialog from '../../ui/ChoiceDialog.svelte';
  import { ask } from '../../ui/dialogs';
  import { loaded } from '../../ui/loaded.svelte';
  import Toolbar from '../../ui/Toolbar.svelte';
  import { count } from '../../ui/words';
  import MirrorCard from './MirrorCard.svelte';
  import WatchedCard from './WatchedCard.svelte';

  let changes = $state(0);
  const folders = loaded(
    () => [changes, library.version, activity.current.watchTroubles],
    () => api.listFolders(),
  );

  async function change(request: Promise<unknown>): Promise<void> {
    await request.finally(() => changes++);
  }

  async function watchAnother(): Promise<void> {
    const chosen = await api.chooseFolderToWatch();
    if (!chosen) return;
    const [ALL, NEW] = [1, 2];
    const choices = [
      { id: ALL, label: 'Add them, and all that come' },
      { id: NEW, label: 'Add only those that come from now on' },
    ];
    const title = `This folder holds ${count(chosen.files, 'picture or PDF', 'pictures and PDFs')}`;
    const answer =
      chosen.files === 0
        ? ALL
        : await ask(ChoiceDialog, { title, description: chosen.folder, action: 'Watch', choices });
    if (answer) await change(api.watchChosenFolder({ takesPresent: answer === ALL }));
  }
</script>

<Toolbar><h1>Folders</h1></Toolbar>

{#if folders.value}
  <div class="scroller">
    <section class="stack" aria-labelledby="watched">
      <div class="row">
        <div class="grow">
          <h2 id="watched">Watched folders</h2>
          <p class="muted">
            Each picture or PDF that a scanner or a browser saves there is added once, and stays where it is.
          </p>
        </div>
        <Button icon={FolderPlus} onclick={watchAnother}>Watch a Folder…</Button>
      </div>
      {#each folders.value.watched as watched, index (watched.folder)}
        <WatchedCard
          {watched}
          onchange={(part) => change(api.changeWatch({ index, ...part }))}
          onstop={() => change(api.stopWatching(index))}
        />
      {/each}
    </section>
    <section class="stack" aria-labelledby="mirror">
      <div>
        <h2 id="mirror">Mirror</h2>
        <p class="muted">
          A folder of searchable PDFs that follows the library, for a cloud drive or another program. Flatleaf touches
          only the files that it wrote and that nobody has changed.
        </p>
      </div>
      <MirrorCard mirror={folders.value.mirror} {change} />
    </section>
  </div>
{/if}

<style>
  .scroller {
    padding: 0 var(--space-5) var(--space-6);
    overflow-y: auto;
  }

  section {
    max-width: 720px;
    margin: 28px auto 0;
  }

  .row {
    gap: var(--space-5);
  }

  section :global(.card) {
    padding: var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  section :global(.path) {
    font-weight: 600;
    overflow-wrap: anywhere;
    user-select: text;
  }

  section :global(.trouble) {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--warning-soft);
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
