import { countUnchecked, type Check, type DocumentSummary } from '#shared/app/library';
import { api } from '../../app/api';
import { library } from '../../app/library.svelte';
import { navigation } from '../../app/navigation.svelte';

export function keyOf({ documentId, page, kind }: Check): string {
  return kind === 'page' ? `page-${page.id}` : `${kind}-${documentId}`;
}

/** What is waiting to be checked, and how far a person has got. */
class CheckQueue {
  /** The documents to keep to, such as those of an export. */
  scope = $state.raw<ReadonlySet<number>>();
  checks = $state.raw<readonly Check[]>([]);
  /** By its key, so that what is read meanwhile cannot put another under the person's finger. */
  #currentKey = $state<string>();
  /** Those that have been answered since the list was loaded. */
  #answered = $state.raw<readonly string[]>([]);

  readonly documents: DocumentSummary[] = $derived.by(() => {
    const { scope } = this;
    return library.documents
      .filter((one) => countUnchecked(one) > 0 && (scope?.has(one.id) ?? true))
      .sort((a, b) => b.id - a.id);
  });
  readonly waiting = $derived(
    this.checks.filter((check) => !this.#answered.includes(keyOf(check)) && library.document(check.documentId)),
  );
  readonly current: Check | undefined = $derived(this.waiting.find((check) => keyOf(check) === this.#currentKey));

  open(documentIds?: readonly number[]): Promise<void> {
    this.scope = documentIds && new Set(documentIds);
    return navigation.go({ screen: 'check' });
  }

  /** If the current one has gone, the next that is still there takes its place. */
  load(checks: readonly Check[]): void {
    const keys = checks.map(keyOf);
    const onward = this.checks.map(keyOf).slice(
      Math.max(
        0,
        this.checks.findIndex((check) => keyOf(check) === this.#currentKey),
      ),
    );
    this.checks = checks;
    this.#answered = [];
    this.#currentKey = onward.find((key) => keys.includes(key)) ?? keys.at(0);
  }

  choose(check: Check | undefined): void {
    this.#currentKey = check && keyOf(check);
  }

  /** Goes round at either end. */
  step(by: number): void {
    const { waiting, current } = this;
    this.choose(waiting.at((waiting.findIndex((check) => check === current) + by) % waiting.length));
  }

  async accept(check: Check): Promise<void> {
    if (check === this.current) this.step(1);
    this.#answered = [...this.#answered, keyOf(check)];
    await (check.kind === 'page'
      ? api.markChecked([check.page.id])
      : api.confirmFact({ id: check.documentId, kind: check.kind }));
  }
}

export const checkQueue = new CheckQueue();
