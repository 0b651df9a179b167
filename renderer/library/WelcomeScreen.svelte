<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Images from '@lucide/svelte/icons/images';
  import Printer from '@lucide/svelte/icons/printer';
  import Smartphone from '@lucide/svelte/icons/smartphone';
  import logo from '../../resources/icons/icon.svg';
  import { api } from '../app/api';
  import { runCommand } from '../ui/commands.svelte';
  import { keysLabel } from '../ui/keys';

  const WAYS_IN = [
    {
      icon: Camera,
      title: 'Scan with camera',
      text: 'Show it one page after another',
      run: () => runCommand('camera'),
    },
    { icon: Smartphone, title: 'Scan with phone', text: 'Nothing to install', run: () => runCommand('phone') },
    { icon: Printer, title: 'Use a scanner', text: 'Flatbed or feeder', run: () => runCommand('scanner') },
    { icon: FolderOpen, title: 'Open files', text: 'Photos, scans and PDFs', run: () => runCommand('openFiles') },
    { icon: Images, title: 'Try the samples', text: 'A few photos to play with', run: () => api.openSamples() },
  ];
</script>

<div class="welcome">
  <img src={logo} alt="" width="84" height="84" />
  <h1>Paper in, clean pages out</h1>
  <p class="muted">Flatleaf finds each page, flattens it and makes it searchable. Nothing leaves this computer.</p>
  <div class="ways">
    {#each WAYS_IN as { icon: Icon, title, text, run } (title)}
      <button onclick={run}>
        <Icon size={26} strokeWidth={1.6} />
        <strong>{title}</strong>
        <span class="hint">{text}</span>
      </button>
    {/each}
  </div>
  <p class="muted">Or drop files anywhere, or paste a picture with {keysLabel('CmdOrCtrl+V')}.</p>
</div>

<style>
  .welcome {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding: var(--space-5) var(--space-5) 8vh;
    text-align: center;
  }

  h1 {
    margin-top: var(--space-2);
    font-size: var(--text-display);
    letter-spacing: -0.02em;
  }

  .ways {
    display: grid;
    grid-template-columns: repeat(5, minmax(0, 164px));
    gap: var(--space-4);
    margin: var(--space-5) 0;
  }

  button {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 2px;
    padding: var(--space-5) var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: var(--accent);
    transition: border-color var(--quick);
  }

  button:hover {
    border-color: var(--accent);
  }

  strong {
    margin-top: var(--space-2);
    color: var(--text);
    font-weight: 600;
  }
</style>
