/** Rows drawn beyond each edge, so that a quick scroll shows no gap. */
const SPARE_ROWS = 2;

/** Which rows of a long scrolling list are worth having in the page. */
export class ScrollWindow {
  width = $state(0);
  height = $state(0);
  #top = $state(0);
  #element?: HTMLElement;

  /** Follows the scrolling element. Returns the function that stops doing so. */
  readonly attach = (element: HTMLElement): (() => void) => {
    this.#element = element;
    const measure = (): void =>
      void ([this.width, this.height, this.#top] = [element.clientWidth, element.clientHeight, element.scrollTop]);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => observer.disconnect();
  };

  /** From the first row up to, and not including, the last. */
  rows(rowHeight: number): [first: number, end: number] {
    return [
      Math.max(0, Math.floor(this.#top / rowHeight) - SPARE_ROWS),
      Math.ceil((this.#top + this.height) / rowHeight) + SPARE_ROWS,
    ];
  }

  get top(): number {
    return this.#top;
  }

  set top(top: number) {
    if (this.#element) this.#element.scrollTop = top;
  }

  /** Scrolls just enough to show a stretch of the list. */
  reveal(top: number, height: number): void {
    const element = this.#element;
    if (element) element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + height - element.clientHeight));
  }
}
