<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Crop from '@lucide/svelte/icons/crop';
  import SpellCheck from '@lucide/svelte/icons/spell-check';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { onDestroy, tick, untrack } from 'svelte';
  import { standsFor, type DocumentSummary } from '#shared/app/library';
  import type { ViewOf } from '#shared/app/view';
  import { centreOf, clamp } from '#shared/maths/geometry';
  import { allWords } from '#shared/text/page-text';
  import { findMatches, parseQuery } from '#shared/text/search';
  import { api, onAppEvent } from '../app/api';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { editPage } from '../document/page-commands';
  import { search } from '../library/search.svelte';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { provideCommands } from '../ui/commands.svelte';
  import { isOverlayOpen } from '../ui/dialogs';
  import { isTyping } from '../ui/keys';
  import { loaded } from '../ui/loaded.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count } from '../ui/words';
  import { Corrections, type PlacedWord } from './corrections.svelte';
  import { exportTables } from './export-tables';
  import { layOut } from './layout';
  import ReaderPage from './ReaderPage.svelte';
  import { selectedWords, textToCopy } from './selected-text';
  import { Texts } from './texts.svelte';

  const { document, view }: { document: DocumentSummary; view: ViewOf<'reader'> } = $props();

  const ZOOM = { least: 0.4, most: 4, step: 1.25 };

  let scroller: HTMLElement;
  let field: HTMLInputElement;
  let width = $state(0);
  let height = $state(0);
  let scrollTop = $state(0);
  let zoom = $state(1);
  let query = $state(untrack(() => search.query));

  const sizes = loaded(
    () => library.pages.map(({ id, revision }) => ({ id, revision })),
    (pages) => (pages.length > 0 ? api.paperSizes(pages.map(({ id }) => id)) : Promise.resolve([])),
  );
  const places = $derived(
    layOut(library.pages, new Map(sizes.input?.map(({ id }, index) => [id, sizes.value?.[index]])), width, zoom),
  );
  const near = $derived(
    places.filter(({ top, bottom }) => bottom > scrollTop - height && top < scrollTop + 2 * height),
  );
  const here = $derived(places.find(({ bottom }) => bottom > scrollTop + height / 3) ?? places.at(-1));

  const texts = new Texts();
  onDestroy(onAppEvent('reading-changed', () => texts.forget()));
  const corrections = new Corrections(texts, scrollTo);
  const terms = $derived(parseQuery(query));
  const unread = $derived(library.pages.filter((page) => !texts.of(page)).length);
  const hits = $derived(
    terms.length === 0
      ? []
      : library.pages.flatMap((page) =>
          findMatches(allWords(texts.of(page) ?? { lines: [] }), terms).map((word) => ({ page, word })),
        ),
  );
  let currentWord = $state.raw<(typeof hits)[number]['word']>();
  const current = $derived(hits.findIndex(({ word }) => word === currentWord));

  $effect(() =>
    texts.want(
      [
        ...(here ? [here.page] : []),
        ...near.map(({ page }) => page),
        ...(terms.length > 0 ? library.pages : []),
      ].filter(({ pending }) => !pending),
      near.map(({ page }) => page).filter(({ pending }) => !pending),
    ),
  );

  let hasOpened = $state(false);
  $effect(() => {
    if (hasOpened || !sizes.value || width === 0) return;
    scroller.scrollTop = scrollTop = places.find(({ page }) => standsFor(page, view.pageId))?.top ?? 0;
    scroller.focus();
    hasOpened = true;
  });

  // A search begins at the page in view, so it waits for that page's text.
  $effect(() => {
    if (!hasOpened || current >= 0 || hits.length === 0 || !here || texts.of(here.page) === undefined) return;
    const from = library.pages.indexOf(here.page);
    untrack(() =>
      show(
        Math.max(
          0,
          hits.findIndex(({ page }) => library.pages.indexOf(page) >= from),
        ),
      ),
    );
  });

  function show(index: number): void {
    const hit = hits[(index + hits.length) % hits.length];
    currentWord = hit.word;
    scrollTo(hit);
  }

  function scrollTo({ page, word }: PlacedWord): void {
    const place = places.find((other) => other.page.id === page.id);
    const [x, y] = centreOf(word.box);
    if (place) scroller.scrollTo({ left: x * place.width - width / 2, top: place.top + y * place.height - height / 3 });
  }

  /** The word that is selected, or else the one that was found, or else the first doubtful one from here on. */
  async function correctWord(pageId: number): Promise<void> {
    const word = [...selectedWords(scroller).keys()].at(0) ?? hits.find((hit) => hit.word === currentWord)?.word;
    const page = word && library.pages.find((one) => allWords(texts.of(one) ?? { lines: [] }).includes(word));
    if (word && page) corrections.open({ page, word });
    else await corrections.openDoubtful(pageId);
  }

  function copySelection(event: ClipboardEvent): void {
    const selected = selectedWords(scroller);
    if (selected.size === 0 || isTyping()) return;
    const shown = near.map(({ page }) => ({ text: texts.of(page) ?? { lines: [] }, tables: texts.tablesOf(page) }));
    event.clipboardData?.setData('text/plain', textToCopy(shown, selected));
    event.preventDefault();
  }

  async function zoomTo(next: number): Promise<void> {
    const middle = (scrollTop + height / 2) / scroller.scrollHeight;
    zoom = clamp(next, ZOOM.least, ZOOM.most);
    await tick();
    scroller.scrollTo({ left: (scroller.scrollWidth - width) / 2, top: middle * scroller.scrollHeight - height / 2 });
  }

  const leave = (): Promise<void> => navigation.go({ screen: 'document', documentId: document.id });

  provideCommands(() => ({
    find: () => {
      field.focus();
      field.select();
    },
    findNext: hits.length > 0 && (() => show(current + 1)),
    findPrevious: hits.length > 0 && (() => show(current - 1)),
    zoomIn: zoom < ZOOM.most && (() => zoomTo(zoom * ZOOM.step)),
    zoomOut: zoom > ZOOM.least && (() => zoomTo(zoom / ZOOM.step)),
    zoomToFit: () => zoomTo(1),
    editPage: here && (() => editPage(document.id, here.page.id, 'clean')),
    showDoubtful: () => (corrections.showsDoubtful = !corrections.showsDoubtful),
    correctWord: here && (() => correctWord(here.page.id)),
    redoOcr: here && !here.page.recipe.redoOcr && (() => api.redoOcr([here.page.id])),
    exportTables: () => exportTables(document.id),
  }));
</script>

<svelte:window
  onkeydown={(event) =>
    event.key === 'Escape' &&
    !event.defaultPrevented &&
    !isOverlayOpen() &&
    !(event.target instanceof HTMLInputElement && event.target.value) &&
    leave()}
/>

<svelte:document oncopy={copySelection} />

<Toolbar>
  <Button variant="quiet" icon={ChevronLeft} label="Back to all pages" onclick={leave} />
  <div class="grow">
    <h1 class="truncate">{document.title}</h1>
    <p class="hint truncate">Page {here ? places.indexOf(here) + 1 : 0} of {places.length}</p>
  </div>
  <p class="hint" role="status" aria-label="Hits">
    {#if terms.length > 0}{hits.length > 0 ? `${current + 1} of ${hits.length}` : 'Not found'}{unread > 0
        ? `, ${count(unread, 'page')} unread`
        : ''}{/if}
  </p>
  <input
    type="search"
    placeholder="Find"
    aria-label="Find in this document"
    maxlength="500"
    bind:this={field}
    bind:value={query}
    onkeydown={({ key, shiftKey }) => key === 'Enter' && hits.length > 0 && show(current + (shiftKey ? -1 : 1))}
  />
  <CommandButton command="findPrevious" icon={ChevronUp} />
  <CommandButton command="findNext" icon={ChevronDown} />
  <CommandButton command="showDoubtful" icon={SpellCheck} aria-pressed={corrections.showsDoubtful} />
  <CommandButton command="zoomOut" icon={ZoomOut} />
  <CommandButton command="zoomIn" icon={ZoomIn} />
  <CommandButton command="editPage" icon={Crop}>Edit</CommandButton>
</Toolbar>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, and so must take the keyboard) -->
<section
  aria-label="Pages"
  tabindex="0"
  bind:this={scroller}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={() => (scrollTop = scroller.scrollTop)}
  onwheel={({ ctrlKey, deltaY }) => ctrlKey && zoomTo(zoom * Math.exp(-deltaY / 400))}
>
  {#each places as place, index (place.page.id)}
    {@const { page } = place}
    <article
      aria-label="Page {index + 1}"
      style:width="{place.width}px"
      style:height="{place.height}px"
      style:margin-top="{place.gap}px"
    >
      {#if hasOpened && near.includes(place) && !page.pending}
        <ReaderPage
          {page}
          size={place}
          text={texts.of(page)}
          hits={hits.flatMap((hit) => (hit.page === page ? hit.word : []))}
          current={currentWord}
          tables={texts.tablesOf(page)}
          {corrections}
          ontyped={() => !isTyping() && scroller.focus()}
        />
      {/if}
    </article>
  {/each}
</section>

<style>
  section {
    flex: 1;
    min-height: 0;
    padding-bottom: var(--space-5);
    overflow: auto scroll;
    background: var(--stage);
    outline-offset: -2px;
  }

  article {
    position: relative;
    margin: 0 auto;
    background: #fff;
    box-shadow: var(--shadow-page);
  }

  input {
    width: 150px;
  }
</style>
