<script lang="ts">
  import { isIntake } from '#shared/app/view';
  import CaptureScreen from '../capture/CaptureScreen.svelte';
  import DocumentScreen from '../document/DocumentScreen.svelte';
  import EditorScreen from '../editor/EditorScreen.svelte';
  import AnswersScreen from '../forms/AnswersScreen.svelte';
  import { templateCommands } from '../forms/template-commands';
  import TemplatesScreen from '../forms/TemplatesScreen.svelte';
  import CheckScreen from '../library/check/CheckScreen.svelte';
  import FoldersScreen from '../library/folders/FoldersScreen.svelte';
  import LibraryScreen from '../library/LibraryScreen.svelte';
  import { shelf } from '../library/shelf.svelte';
  import Sidebar from '../library/Sidebar.svelte';
  import TrashScreen from '../library/TrashScreen.svelte';
  import WelcomeScreen from '../library/WelcomeScreen.svelte';
  import PhoneScreen from '../phone/PhoneScreen.svelte';
  import ReaderScreen from '../reader/ReaderScreen.svelte';
  import ScannerScreen from '../scanner/ScannerScreen.svelte';
  import { enabledCommands, provideCommands } from '../ui/commands.svelte';
  import { activity } from './activity.svelte';
  import { api, onAppEvent } from './api';
  import { appCommands } from './app-commands';
  import Banners from './Banners.svelte';
  import { dispatchKey, dispatchMenuCommand } from './dispatch';
  import FailuresDialog from './FailuresDialog.svelte';
  import FileDrop from './FileDrop.svelte';
  import GroupingDialog from './GroupingDialog.svelte';
  import { library } from './library.svelte';
  import { navigation } from './navigation.svelte';
  import Notices from './Notices.svelte';
  import PasswordDialog from './PasswordDialog.svelte';

  const view = $derived(navigation.view);
  const document = $derived(library.document(navigation.documentId ?? 0));
  const { failures, passwordRequest, groupingRequest, tasks } = $derived(activity.current);

  shelf.followSearch();
  provideCommands(appCommands);
  provideCommands(templateCommands);
  onAppEvent('command', ({ command }) => dispatchMenuCommand(command));
  onAppEvent('pile-began', ({ at }) => shelf.showAddedSince(at));
  $effect(() => void api.enableCommands(enabledCommands()));
</script>

<svelte:window onkeydown={dispatchKey} />
<svelte:head><title>{document ? `${document.title} – Flatleaf` : 'Flatleaf'}</title></svelte:head>

<div class="app">
  {#if view.screen !== 'page' && !isIntake(view)}<Sidebar />{/if}
  <main>
    <Banners />
    {#key navigation.documentId}
      {#if view.screen === 'document' && document}
        <DocumentScreen {document} />
      {:else if view.screen === 'page' && document}
        <EditorScreen {document} {view} />
      {:else if view.screen === 'camera' && document}
        <CaptureScreen {document} {view} />
      {:else if view.screen === 'reader' && document}
        <ReaderScreen {document} {view} />
      {:else if view.screen === 'phone' && document}
        <PhoneScreen {document} />
      {:else if view.screen === 'scanner' && document}
        <ScannerScreen {document} />
      {:else if view.screen === 'answers' && document}
        <AnswersScreen {document} />
      {:else if view.screen === 'templates'}
        <TemplatesScreen {view} />
      {:else if view.screen === 'trash'}
        <TrashScreen />
      {:else if view.screen === 'check'}
        <CheckScreen />
      {:else if view.screen === 'folders'}
        <FoldersScreen />
      {:else if library.documents.length > 0}
        <LibraryScreen />
      {:else}
        <WelcomeScreen />
      {/if}
    {/key}
    <Notices />
  </main>
</div>

<FileDrop />
{#if passwordRequest}
  {#key passwordRequest.name}<PasswordDialog {...passwordRequest} />{/key}
{:else if groupingRequest}
  <GroupingDialog {...groupingRequest} />
{:else if failures.length > 0 && tasks.length === 0}
  <FailuresDialog {failures} />
{/if}

<style>
  .app {
    display: flex;
    height: 100%;
  }

  main {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
