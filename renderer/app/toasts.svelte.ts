import { toFailure } from '#shared/work/errors';
import { onAppEvent } from './api';

/** Milliseconds. An error stays until it is dismissed. */
const SHOWN_FOR = 7000;

interface Toast {
  text: string;
  isError?: boolean;
  action?: { label: string; run: () => unknown };
}

/** One short message at a time, which the next one replaces. */
class Toasts {
  current = $state.raw<Toast>();
  #timer?: number;

  show(text: string, action?: Toast['action']): void {
    this.dismiss();
    this.current = { text, action };
    this.#timer = window.setTimeout(() => this.dismiss(), SHOWN_FOR);
  }

  showNotes(notes: readonly string[]): void {
    if (notes.length > 0) this.show(notes.join(' '));
  }

  showError(error: unknown): void {
    const { code, message } = toFailure(error);
    if (code === 'cancelled') return;
    this.dismiss();
    this.current = { text: message, isError: true };
  }

  dismiss(): void {
    clearTimeout(this.#timer);
    this.current = undefined;
  }
}

export const toasts = new Toasts();
onAppEvent('notice', ({ text }) => toasts.show(text));
