<script lang="ts">
  const { disabled, onclick }: { disabled: boolean; onclick: () => void } = $props();
</script>

<button
  type="button"
  aria-label="Take the page"
  aria-keyshortcuts="Space"
  title="Take the page (Space)"
  {disabled}
  {onclick}
></button>

<style>
  button {
    flex: none;
    width: 64px;
    height: 64px;
    padding: 4px;
    border: 3px solid var(--accent);
    border-radius: 50%;
    background: var(--accent) content-box;
    transition:
      padding var(--quick),
      background-color var(--quick);
  }

  button:enabled:hover {
    background-color: var(--accent-hover);
  }

  button:enabled:active {
    padding: 8px;
  }

  button:disabled {
    opacity: 0.35;
  }
</style>
