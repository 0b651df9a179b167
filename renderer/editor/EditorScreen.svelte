<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import Crop from '@lucide/svelte/icons/crop';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import LayoutTemplate from '@lucide/svelte/icons/layout-template';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import Share from '@lucide/svelte/icons/share';
  import Signature from '@lucide/svelte/icons/signature';
  import Wand from '@lucide/svelte/icons/wand-sparkles';
  import type { DocumentSummary } from '#shared/app/library';
  import type { Tool, ViewOf } from '#shared/app/view';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import CheckButton from '../document/CheckButton.svelte';
  import { editPage, pageCommands } from '../document/page-commands';
  import PageGrid from '../document/PageGrid.svelte';
  import FormTool from '../forms/FormTool.svelte';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { provideCommands } from '../ui/commands.svelte';
  import { isOverlayOpen } from '../ui/dialogs';
  import MenuButton from '../ui/MenuButton.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import BookTool from './book/BookTool.svelte';
  import Busy from './Busy.svelte';
  import CleanTool from './clean/CleanTool.svelte';
  import CropTool from './crop/CropTool.svelte';
  import RedactTool from './redact/RedactTool.svelte';
  import SignTool from './sign/SignTool.svelte';

  const { document, view }: { document: DocumentSummary; view: ViewOf<'page'> } = $props();

  const TOOLS = [
    { value: 'crop', label: 'Crop', icon: Crop, component: CropTool },
    { value: 'clean', label: 'Clean', icon: Wand, component: CleanTool },
    { value: 'redact', label: 'Redact', icon: EyeOff, component: RedactTool },
    { value: 'form', label: 'Form', icon: LayoutTemplate, component: FormTool },
    { value: 'sign', label: 'Sign', icon: Signature, component: SignTool },
    { value: 'book', label: 'Book', icon: BookOpen, component: BookTool },
  ] as const;

  const index = $derived(library.pages.findIndex(({ id }) => id === view.pageId));
  const hasBookTool = $derived(view.tool === 'book' || library.pages.some(({ recipe }) => recipe.book));
  const CurrentTool = $derived(TOOLS.find(({ value }) => value === view.tool)?.component);

  const open = (pageId: number): Promise<void> => editPage(document.id, pageId);
  const use = (tool: Tool): Promise<void> => editPage(document.id, view.pageId, tool);
  const leave = (): Promise<void> => navigation.go({ screen: 'document', documentId: document.id });

  provideCommands(() => ({
    ...pageCommands(document.id),
    previousPage: index > 0 && (() => open(library.pages[index - 1].id)),
    nextPage: index < library.pages.length - 1 && (() => open(library.pages[index + 1].id)),
    cropTool: () => use('crop'),
    cleanTool: () => use('clean'),
    redactTool: () => use('redact'),
    formTool: () => use('form'),
    signTool: () => use('sign'),
    bookTool: hasBookTool && (() => use('book')),
  }));
</script>

<svelte:window
  onkeydown={(event) => event.key === 'Escape' && !event.defaultPrevented && !isOverlayOpen() && leave()}
/>

<Toolbar>
  <div class="grow row">
    <Button variant="quiet" icon={ChevronLeft} label="Back to all pages" onclick={leave} />
    <div class="grow">
      <h1 class="truncate">{document.title}</h1>
      <p class="hint truncate" aria-live="polite">Page {index + 1} of {library.pages.length}</p>
    </div>
  </div>
  <Segmented
    label="Tool"
    options={TOOLS.filter(({ value }) => value !== 'book' || hasBookTool)}
    value={view.tool}
    onchange={use}
  />
  <div class="end row">
    <CheckButton />
    <CommandButton command="rotateLeft" icon={RotateCcw} />
    <CommandButton command="rotateRight" icon={RotateCw} />
    <MenuButton
      label="More for this page"
      groups={[
        ['undo', 'redo'],
        ['markChecked', 'copyText', 'duplicate', 'splitSpread'],
        ['retake', 'saveAsTemplate'],
        ['trashPages'],
      ]}
    />
    <CommandButton command="export" icon={Share} variant="primary">Export</CommandButton>
  </div>
</Toolbar>

<div class="workbench">
  <div class="strip"><PageGrid thumbnailWidth={84} onopen={open} onpick={open} /></div>
  <!-- Keyed, so that each page starts with a fresh tool, and a tool that is closing keeps its own page. -->
  {#each library.pages.filter(({ id }) => id === view.pageId) as page (page.id)}
    {#if page.pending}<Busy text="Finding the page…" />{:else}<CurrentTool {page} />{/if}
  {/each}
</div>

<style>
  h1 {
    font-size: var(--text-body);
    line-height: 1.2;
  }

  .end {
    flex: 1;
    justify-content: flex-end;
    gap: var(--space-1);
  }

  .workbench {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .strip {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 156px;
    border-right: 1px solid var(--line);
    background: var(--sidebar);
  }
</style>
