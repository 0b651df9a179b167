<script lang="ts">
  import FolderInput from '@lucide/svelte/icons/folder-input';
  import type { WatchedState } from '#shared/ipc/filing';
  import Button from '../../ui/Button.svelte';
  import Switch from '../../ui/Switch.svelte';
  import TagField from '../../ui/TagField.svelte';
  import { count } from '../../ui/words';
  import { shelf } from '../shelf.svelte';

  interface Props {
    watched: WatchedState;
    onchange: (change: { tags?: string[]; eachItem?: boolean }) => unknown;
    onstop: () => unknown;
  }

  const { watched, onchange, onstop }: Props = $props();
  const { folder, tags, eachItem, trouble, failures } = $derived(watched);
</script>

<div class="card stack" role="group" aria-label={folder}>
  <div class="row">
    <FolderInput size={18} />
    <p class="path grow">{folder}</p>
    <Button onclick={onstop}>Stop Watching</Button>
  </div>
  {#if trouble}<p class="trouble" role="alert">{trouble}</p>{/if}
  {#if failures.length > 0}
    <div class="trouble" role="alert">
      <p>{count(failures.length, 'file')} could not be added. Each is tried again when it changes.</p>
      <ul>
        {#each failures as { file, cause } (file)}<li><strong>{file}:</strong> {cause}</li>{/each}
      </ul>
    </div>
  {/if}
  <div class="row">
    <span class="grow">Tags for its documents</span>
    <div class="tags">
      <TagField
        tags={tags.map((name) => ({ name }))}
        known={shelf.tags.map(([name]) => name)}
        onadd={(added) => onchange({ tags: [...new Set([...tags, ...added])] })}
        onremove={(name) => onchange({ tags: tags.filter((tag) => tag !== name) })}
      />
    </div>
  </div>
  <Switch
    label="A document for each item"
    hint="Each receipt in a picture, and each scanned page. Otherwise, one for each file."
    checked={eachItem}
    onchange={(isOn) => onchange({ eachItem: isOn })}
  />
</div>

<style>
  .tags {
    width: 55%;
  }

  li {
    margin-top: var(--space-1);
  }

  strong {
    font-weight: 600;
  }
</style>
