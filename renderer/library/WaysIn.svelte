<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import Printer from '@lucide/svelte/icons/printer';
  import Smartphone from '@lucide/svelte/icons/smartphone';
  import CommandButton from '../ui/CommandButton.svelte';

  /** Whether files go to the library, or into the open document. */
  const { files }: { files: 'openFiles' | 'addFiles' } = $props();
</script>

<CommandButton command="camera" icon={Camera}><span>Camera</span></CommandButton>
<CommandButton command="phone" icon={Smartphone}><span>Phone</span></CommandButton>
<CommandButton command="scanner" icon={Printer}><span>Scanner</span></CommandButton>
<CommandButton command={files} icon={FilePlus}><span>Add Files</span></CommandButton>

<style>
  /* In a narrow toolbar the title needs the room. Screen readers still have the words. */
  @container (width < 840px) {
    span {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }
</style>
