<script lang="ts">
  const { size = 16 }: { size?: number } = $props();
</script>

<span aria-hidden="true" style:width="{size}px" style:height="{size}px"></span>

<style>
  span {
    display: inline-block;
    flex: none;
    border: 2px solid var(--line-strong);
    border-top-color: var(--accent);
    border-radius: 50%;
    /* In steps, so that a screen full of these is not redrawn on every frame. */
    animation: spin 1s steps(10) infinite;
  }

  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
</style>
