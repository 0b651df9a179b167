import type { DetectMode } from '#shared/detection';
import type { Quad } from '#shared/geometry';
import { inOrder } from '../jobs/in-order';
import { fileEngine, listPages } from './inputs';
import type { CommonOptions } from './options';

export interface DetectOptions extends CommonOptions {
  mode?: DetectMode;
}

export interface DetectedPage {
  file: string;
  page: number;
  width: number;
  height: number;
  found: boolean;
  corners: Quad | null;
  confidence: number;
}

/** Finds the corners of the page in each picture. */
export async function* detect(inputs: readonly string[], options: DetectOptions = {}): AsyncGenerator<DetectedPage> {
  const { mode = 'auto', signal } = options;
  using engine = fileEngine();
  yield* inOrder(
    await listPages(engine, inputs, options),
    2 * engine.size,
    async ({ source, info: { width, height } }) => {
      const { corners, confidence } = await engine.run('detect', { source, mode }, { signal });
      return { file: source.name, page: source.index + 1, width, height, found: corners !== null, corners, confidence };
    },
  );
}
