import { clamp, type Box, type Point } from '#shared/maths/geometry';

/** Screen pixels kept free around a fitted picture: room for a handle on its edge. */
const MARGIN = 36;
const MOST_ZOOM = 16;

/** Which part of a picture a stage shows. Screen points count from the stage's top-left corner. */
export class Viewport {
  width = $state(1);
  height = $state(1);
  /** 1 fits the whole extent. */
  zoom = $state(1);
  #element?: HTMLElement;
  #pan = $state.raw<Point>([0, 0]);

  /** `extent` is what must be visible when fitted, in the picture's own units. */
  constructor(private readonly extent: () => Box) {}

  /** Follows the stage's element. Returns the function that stops doing so. */
  attach(element: HTMLElement): () => void {
    this.#element = element;
    const observer = new ResizeObserver(
      () => ([this.width, this.height] = [element.clientWidth, element.clientHeight]),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }

  get scale(): number {
    const [, , width, height] = this.extent();
    return this.zoom * Math.max(1e-6, Math.min((this.width - 2 * MARGIN) / width, (this.height - 2 * MARGIN) / height));
  }

  toScreen([x, y]: Point): Point {
    const [originX, originY] = this.#origin;
    return [originX + x * this.scale, originY + y * this.scale];
  }

  toPicture([x, y]: Point): Point {
    const [originX, originY] = this.#origin;
    return [(x - originX) / this.scale, (y - originY) / this.scale];
  }

  screenPoint({ clientX, clientY }: MouseEvent): Point {
    const { left = 0, top = 0 } = this.#element?.getBoundingClientRect() ?? {};
    return [clientX - left, clientY - top];
  }

  picturePoint(event: MouseEvent): Point {
    return this.toPicture(this.screenPoint(event));
  }

  /** What is under `around` stays under it. */
  zoomBy(factor: number, around: Point = [this.width / 2, this.height / 2]): void {
    const anchor = this.toPicture(around);
    this.zoom = clamp(this.zoom * factor, 1, MOST_ZOOM);
    const [x, y] = this.toScreen(anchor);
    this.panBy(around[0] - x, around[1] - y);
  }

  panBy(x: number, y: number): void {
    const [panX, panY] = this.#limited(this.#pan);
    this.#pan = this.#limited([panX + x, panY + y]);
  }

  /** Pans just enough to bring a point of the picture into view. */
  reveal(point: Point): void {
    const [x, y] = this.toScreen(point);
    this.panBy(clamp(x, MARGIN, this.width - MARGIN) - x, clamp(y, MARGIN, this.height - MARGIN) - y);
  }

  get #origin(): Point {
    const [left, top, width, height] = this.extent();
    const [panX, panY] = this.#limited(this.#pan);
    return [
      this.width / 2 + panX - (left + width / 2) * this.scale,
      this.height / 2 + panY - (top + height / 2) * this.scale,
    ];
  }

  #limited([x, y]: Point): Point {
    const [, , width, height] = this.extent();
    const slack = (side: number, room: number): number => Math.max(0, (side * this.scale - room) / 2 + MARGIN);
    const [slackX, slackY] = [slack(width, this.width), slack(height, this.height)];
    return [clamp(x, -slackX, slackX), clamp(y, -slackY, slackY)];
  }
}
