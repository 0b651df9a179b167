<script lang="ts">
  import type { LanguageChoice } from '#shared/text/languages';
  import Button from '../ui/Button.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import Switch from '../ui/Switch.svelte';
  import { fileSize } from '../ui/words';
  import { LanguageList } from './language-list.svelte';
  import ReaderSettings from './ReaderSettings.svelte';

  const list = new LanguageList();
  void list.load();

  function hintFor({ id, bytesToFetch }: LanguageChoice): string | undefined {
    if (list.fetching.has(id)) return 'Downloading…';
    return bytesToFetch > 0 ? `Downloads ${fileSize(bytesToFetch)} from the Tesseract project` : undefined;
  }
</script>

<div class="stack">
  <div class="row">
    <!-- Enter would close the dialog. -->
    <input
      class="grow"
      aria-label="Find a language"
      placeholder="Find a language"
      bind:value={list.query}
      onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
    />
    <Button onclick={() => list.addFile()}>Add from File…</Button>
  </div>
  <ul aria-label="Languages">
    {#each list.shown as language (language.id)}
      {@const isFetching = list.fetching.has(language.id)}
      <li class="row">
        <div class="grow">
          <Switch
            label={language.name}
            hint={hintFor(language)}
            checked={language.isOn || isFetching}
            onchange={(isOn) => list.use(language, isOn)}
          />
        </div>
        {#if isFetching}<Spinner />{/if}
      </li>
    {:else}
      {#if list.query}<li class="row muted">No language has that name.</li>{/if}
    {/each}
  </ul>
  {#if list.error}
    <p class="error" role="alert">{list.error}</p>
  {:else}
    <p class="hint">Those that are on are tried first. A page in another installed language is read in that.</p>
  {/if}
  <ReaderSettings />
</div>

<style>
  ul {
    height: 190px;
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--hover);
  }

  li {
    min-height: 34px;
    padding: var(--space-1) var(--space-3);
    overflow-wrap: anywhere;
  }
</style>
