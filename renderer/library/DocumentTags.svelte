<script lang="ts">
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import TagField from '../ui/TagField.svelte';
  import { tally } from './facets';
  import { shelf } from './shelf.svelte';

  interface Props {
    ids: number[];
    /** How many of the library's commonest tags to offer, after those that the senders got before. */
    common?: number;
  }

  const { ids, common = 0 }: Props = $props();

  const documents = $derived(ids.flatMap((id) => library.document(id) ?? []));
  const own = $derived(tally(documents, ({ tags }) => tags));
  const known = $derived(shelf.tags.map(([name]) => name));
  const offers = $derived.by(() => {
    const suggested = tally(documents, (document) => shelf.suggestedTags(document)).map(([name]) => name);
    const onAll = own.flatMap(([name, count]) => (count === documents.length ? name : []));
    return [...new Set([...suggested, ...known.slice(0, common)])].filter((name) => !onAll.includes(name));
  });
</script>

<TagField
  tags={own.map(([name, count]) => ({
    name,
    note: count < documents.length ? `${count} of ${documents.length}` : undefined,
  }))}
  {offers}
  {known}
  onadd={(tag) => api.changeDocuments({ ids, change: { tag } })}
  onremove={(tag) => api.changeDocuments({ ids, change: { untag: [tag] } })}
/>
