<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { LONGEST_TAG } from '#shared/filing/facts';

  interface Props {
    /** Each with a note, such as that only some of the documents have it. */
    tags: readonly { name: string; note?: string }[];
    /** To add with one click. */
    offers?: readonly string[];
    /** To complete what is typed. */
    known: readonly string[];
    onadd: (tags: string[]) => unknown;
    onremove: (tag: string) => unknown;
  }

  const { tags, offers = [], known, onadd, onremove }: Props = $props();
  const id = $props.id();
  let typed = $state('');

  function commit(): void {
    const names = typed.split(',').flatMap((name) => name.trim() || []);
    typed = '';
    if (names.length > 0) onadd(names);
  }

  function keydown(event: KeyboardEvent): void {
    // Enter in an empty field is for the dialog around it.
    if (event.key !== 'Enter' || typed.trim() === '') return;
    event.preventDefault();
    commit();
  }
</script>

<div class="field">
  {#each tags as { name, note } (name)}
    <span class="tag">
      <span class="truncate">{name}</span>
      {#if note}<span class="note">{note}</span>{/if}
      <button type="button" aria-label="Remove the tag {name}" onclick={() => onremove(name)}><X size={12} /></button>
    </span>
  {/each}
  <input
    aria-label="Add a tag"
    placeholder="Add a tag"
    list={id}
    maxlength={LONGEST_TAG}
    data-autofocus
    bind:value={typed}
    onkeydown={keydown}
    onblur={commit}
  />
  <datalist {id}>
    {#each known as name (name)}<option value={name}></option>{/each}
  </datalist>
</div>
{#if offers.length > 0}
  <div class="offers">
    {#each offers as name (name)}
      <button type="button" class="tag offer" aria-label="Add the tag {name}" onclick={() => onadd([name])}>
        <Plus size={11} /><span class="truncate">{name}</span>
      </button>
    {/each}
  </div>
{/if}

<style>
  .field,
  .offers {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1);
  }

  .field {
    min-height: var(--control-height);
    padding: 3px 5px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .field:has(input:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }

  input {
    flex: 1;
    width: 80px;
    min-width: 80px;
    height: 24px;
    padding: 0 3px;
    border: 0;
    outline: none;
    background: none;
  }

  .field button {
    display: flex;
    margin-right: -4px;
    padding: 2px;
    border-radius: 50%;
  }

  .field button:hover {
    background: var(--pressed);
  }

  .note {
    flex: none;
    font-weight: 400;
  }
</style>
