<script lang="ts">
  import Spinner from '../ui/Spinner.svelte';

  const { text = 'Drawing the page…' }: { text?: string } = $props();
</script>

<p class="row muted"><Spinner />{text}</p>

<style>
  p {
    flex: 1;
    justify-content: center;
    height: 100%;
  }
</style>
