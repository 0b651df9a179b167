export interface DragHandlers {
  move(event: PointerEvent): void;
  /** `cancelled` when Escape is pressed or the system takes the pointer away. */
  end?(cancelled: boolean): void;
}

/** Follows one pointer, be it mouse, finger or pen, from the press that is given until its release. */
export function followDrag(press: PointerEvent, handlers: DragHandlers): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const finish = (cancelled: boolean): void => {
    listening.abort();
    handlers.end?.(cancelled);
  };
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', react: (event: PointerEvent) => void): void =>
    window.addEventListener(type, (event) => event.pointerId === press.pointerId && react(event), options);

  on('pointermove', (event) => handlers.move(event));
  on('pointerup', () => finish(false));
  on('pointercancel', () => finish(true));
  window.addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      finish(true);
    },
    options,
  );
}

const ARROWS: Record<string, readonly [x: number, y: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function arrowDirection({ key }: KeyboardEvent): readonly [x: number, y: number] | undefined {
  return ARROWS[key];
}
