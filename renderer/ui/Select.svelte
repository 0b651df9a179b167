<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: readonly { value: Value; label: string }[];
    value: Value;
    disabled?: boolean;
    onchange?: (value: Value) => void;
  }

  let { label, options, value = $bindable(), disabled, onchange }: Props = $props();
  const id = $props.id();
</script>

<div class="row">
  <label class="grow" for={id}>{label}</label>
  <select {id} {disabled} bind:value onchange={() => onchange?.(value)}>
    {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
  </select>
</div>

<style>
  select {
    max-width: 62%;
    min-width: 140px;
  }
</style>
