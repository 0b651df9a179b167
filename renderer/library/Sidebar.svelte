<script lang="ts">
  import LayoutTemplate from '@lucide/svelte/icons/layout-template';
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import Settings from '@lucide/svelte/icons/settings';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { activity } from '../app/activity.svelte';
  import { navigation } from '../app/navigation.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { runCommand } from '../ui/commands.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import { count } from '../ui/words';
  import DocumentList from './DocumentList.svelte';
  import { search } from './search.svelte';

  const PLACES = [
    { command: 'showTemplates', screen: 'templates', label: 'Templates', icon: LayoutTemplate },
    { command: 'showTrash', screen: 'trash', label: 'Trash', icon: Trash },
    { command: 'settings', screen: null, label: 'Settings', icon: Settings },
  ] as const;

  const { preparing, reading } = $derived(activity.current);
  let field: HTMLInputElement;

  $effect(() => {
    if (!search.wantsFocus) return;
    field.focus();
    field.select();
    search.type(field.value);
    search.wantsFocus = false;
  });
</script>

<nav aria-label="Library">
  <div class="top row">
    <label class="search grow">
      <Search size={15} />
      <input
        type="search"
        placeholder="Search"
        aria-label="Search the library"
        maxlength="500"
        bind:this={field}
        bind:value={() => search.query, (query) => search.type(query)}
        onkeydown={({ key }) => key === 'Enter' && search.type(search.query)}
      />
    </label>
    <CommandButton command="newDocument" icon={Plus} />
  </div>

  <DocumentList />

  {#if preparing + reading > 0}
    <p class="busy hint row">
      <Spinner size={12} />
      {preparing > 0 ? `Flattening ${count(preparing, 'page')}` : `Reading the text of ${count(reading, 'page')}`}
    </p>
  {/if}
  <ul>
    {#each PLACES as { command, screen, label, icon: Icon } (command)}
      <li>
        <button
          class="row"
          aria-current={navigation.view.screen === screen && 'page'}
          onclick={() => runCommand(command)}
        >
          <Icon size={16} />
          {label}
        </button>
      </li>
    {/each}
  </ul>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(220px, 20vw, 300px);
    border-right: 1px solid var(--line);
    background: var(--sidebar);
  }

  .top {
    flex: none;
    height: var(--bar-height);
    padding: 0 var(--space-2) 0 var(--space-3);
  }

  .search {
    display: grid;
    align-items: center;
    color: var(--text-muted);
  }

  .search > :global(*) {
    grid-area: 1 / 1;
  }

  .search :global(svg) {
    z-index: 1;
    margin-left: 9px;
  }

  input {
    width: 100%;
    padding-left: 30px;
    border-color: var(--line);
    color: var(--text);
  }

  .busy {
    padding: var(--space-2) var(--space-4);
  }

  ul {
    padding: var(--space-2);
    border-top: 1px solid var(--line);
  }

  button {
    width: 100%;
    height: var(--control-height);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    outline-offset: -2px;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-current='page'] {
    background: var(--accent-soft);
  }
</style>
