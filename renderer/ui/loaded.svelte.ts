import { untrack } from 'svelte';
import { toFailure } from '#shared/work/errors';

export interface Loaded<Input, Value> {
  /** The last value that arrived. It stays while the next one loads, so nothing flickers. */
  readonly value: Value | undefined;
  /** What `value` was loaded for. */
  readonly input: Input | undefined;
  /** Whether `value` is out of date. */
  readonly stale: boolean;
  readonly error: string | undefined;
}

/**
 * Keeps a value loaded for a changing input, for as long as the calling component lives. One request is in flight
 * at a time and the newest input wins, so a slider never builds a queue. An undefined input loads nothing.
 */
export function loaded<Input, Value>(
  getInput: () => Input | undefined,
  load: (input: Input) => Promise<Value>,
  release?: (value: Value) => void,
): Loaded<Input, Value> {
  const input = $derived(getInput());
  const key = $derived(input === undefined ? undefined : JSON.stringify(input));
  let result = $state.raw<{ key?: string; input?: Input; value?: Value; error?: string }>({});
  let loading = $state(false);
  let alive = true;

  async function request(wantedKey: string | undefined, wanted: Input): Promise<void> {
    const old = result.value;
    loading = true;
    try {
      result = { key: wantedKey, input: wanted, value: await load(wanted) };
    } catch (error) {
      result = { key: wantedKey, error: toFailure(error).message };
    }
    loading = false;
    const unwanted = alive ? old : result.value;
    if (unwanted !== undefined) release?.(unwanted);
  }

  $effect(() => {
    if (!loading && key !== result.key) untrack(() => input !== undefined && void request(key, input));
  });
  $effect(() => () => {
    alive = false;
    if (result.value !== undefined) release?.(result.value);
  });

  return {
    get value() {
      return result.value;
    },
    get input() {
      return result.input;
    },
    get stale() {
      return key !== result.key;
    },
    get error() {
      return key === result.key ? result.error : undefined;
    },
  };
}
