import { mount, unmount, type Component } from 'svelte';

interface Closable<Answer> {
  close: (answer?: Answer) => void;
}

type AnswerOf<Props> = Props extends Closable<infer Answer> ? Answer : never;

/** Shows a dialog, and resolves with what it closes with: undefined if it is cancelled. */
export function ask<Props extends Closable<never>>(
  dialog: Component<Props>,
  props: Omit<Props, 'close'>,
): Promise<AnswerOf<Props> | undefined> {
  return new Promise((resolve) => {
    const close = (answer?: AnswerOf<Props>): void => {
      void unmount(shown);
      resolve(answer);
    };
    const shown = mount(dialog, { target: document.body, props: { ...props, close } as unknown as Props });
  });
}

/** While a dialog or a menu is up, keys belong to it. */
export function isOverlayOpen(): boolean {
  return document.querySelector('[role=dialog], [role=menu]') !== null;
}
