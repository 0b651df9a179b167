import type { InferenceSession } from 'onnxruntime-web';
import type { Raster } from '#shared/maths/raster';
import { FlatleafError } from '#shared/work/errors';
import { resize } from '../../../imaging/resize';
import { readUserFile } from '../../../platform/read-file';
import { ppOcrFile, ppOcrFolder, type PpOcrFiles, type PpOcrPart } from '../../../platform/readers';

/** What may stand in a narrow slice of a line, each with its probability. `BLANK` is nothing new. */
export type Frame = ReadonlyMap<string, number>;
export const BLANK = '';

/** The recogniser takes lines of this height, and gives a frame for each step along them. In pixels. */
export const [LINE_HEIGHT, FRAME_STEP] = [48, 8];

/** The detector takes pictures whose sides are multiples of this. */
export const SIDE_STEP = 32;

/** A character that is less likely than this is left out of its frame. */
const NEGLIGIBLE = 1e-4;

/** The mean and the spread of blue, green and red that each network was trained with, from 0 to 1. */
const LEVELS = {
  detector: { means: [0.485, 0.456, 0.406], spreads: [0.229, 0.224, 0.225] },
  recognizer: { means: [0.5, 0.5, 0.5], spreads: [0.5, 0.5, 0.5] },
};

export interface Networks {
  /** How likely each pixel is to lie along the middle of a line, up to 255. */
  detect(picture: Raster): Promise<Raster>;
  recognize(line: Raster): Promise<Frame[]>;
}

let installed: Networks | undefined;

/** Those that are installed. */
export async function loadNetworks(): Promise<Networks> {
  if (installed) return installed;
  const read = (part: PpOcrPart): Promise<Uint8Array> => readUserFile(ppOcrFile(part));
  const files = {
    detector: await read('detector'),
    recognizer: await read('recognizer'),
    dictionary: await read('dictionary'),
  };
  return (installed = await openNetworks(files, ppOcrFolder()));
}

/** Tries each network once, since only its answer shows whether it is what it should be. */
export async function openNetworks(files: PpOcrFiles, name: string): Promise<Networks> {
  const blank: Raster = { width: SIDE_STEP, height: SIDE_STEP, channels: 1, data: new Uint8Array(SIDE_STEP ** 2) };
  try {
    const networks = await startNetworks(files);
    await networks.detect(blank);
    await networks.recognize(resize(blank, { width: LINE_HEIGHT, height: LINE_HEIGHT }));
    return networks;
  } catch {
    const advice = 'Fetch it with "flatleaf readers --fetch", or turn it off and on in Settings.';
    const cause = "these are not PP-OCR's detector and recogniser with their dictionary, or one is damaged.";
    throw new FlatleafError('setup-failed', `${name}: ${cause} ${advice}`);
  }
}

/** Flatleaf's own runtime lacks too many of their operators. */
async function startNetworks(files: PpOcrFiles): Promise<Networks> {
  const runtime = await import('onnxruntime-web');
  // Each worker has one core.
  runtime.env.wasm.numThreads = 1;
  runtime.env.logLevel = 'fatal';
  const start = (bytes: Uint8Array): Promise<InferenceSession> =>
    runtime.InferenceSession.create(bytes, { logSeverityLevel: 4 });
  const sessions = { detector: await start(files.detector), recognizer: await start(files.recognizer) };
  const characters = [BLANK, ...(JSON.parse(new TextDecoder().decode(files.dictionary)) as string[]), ' '];

  const run = async (name: keyof typeof sessions, picture: Raster, lastSide: number): Promise<Float32Array> => {
    const { inputNames, outputNames } = sessions[name];
    const input = new runtime.Tensor(toPlanes(picture, LEVELS[name]), [1, 3, picture.height, picture.width]);
    const { dims, data } = (await sessions[name].run({ [inputNames[0]]: input }))[outputNames[0]];
    if (dims.at(-1) !== lastSide) throw new Error(`The ${name} gave an answer of another shape`);
    return data as Float32Array;
  };
  return {
    async detect(picture) {
      const map = await run('detector', picture, picture.width);
      return { ...picture, channels: 1, data: new Uint8Array(map.map((likelihood) => 255 * likelihood)) };
    },
    recognize: async (line) => toFrames(await run('recognizer', line, characters.length), characters),
  };
}

/** Blue, green and red, one after another. */
function toPlanes({ channels, data }: Raster, { means, spreads }: (typeof LEVELS)['detector']): Float32Array {
  const pixels = data.length / channels;
  const planes = new Float32Array(3 * pixels);
  for (let plane = 0; plane < 3; plane++) {
    const levels = Float32Array.from({ length: 256 }, (_, level) => (level / 255 - means[plane]) / spreads[plane]);
    const channel = channels === 1 ? 0 : 2 - plane;
    for (let at = 0; at < pixels; at++) planes[plane * pixels + at] = levels[data[at * channels + channel]];
  }
  return planes;
}

function toFrames(probabilities: Float32Array, characters: readonly string[]): Frame[] {
  const { length } = characters;
  return Array.from({ length: probabilities.length / length }, (_, step) => {
    const frame = new Map<string, number>();
    for (let at = 0; at < length; at++) {
      if (probabilities[step * length + at] > NEGLIGIBLE) frame.set(characters[at], probabilities[step * length + at]);
    }
    return frame;
  });
}
