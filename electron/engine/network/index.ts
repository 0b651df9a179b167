import { readFile } from 'node:fs/promises';
import { resourcePath } from '../../platform/paths';
import { planesOf } from './channels';
import { readGraph, type Graph } from './onnx';
import { OPERATORS } from './operators';
import { TensorPool, type Shape } from './tensor-pool';

/** A trained model: from a picture in HWC order to its maps in CHW order. */
export type Network = (picture: Shape & { data: Uint8Array | Float32Array }) => Float32Array;

const NETWORKS = ['page', 'scene', 'lines', 'layout', 'upright', 'light'] as const;

/** Few pages need the digits model, so it is not loaded ahead. */
type NetworkName = (typeof NETWORKS)[number] | 'digits';

/** What `training/train.py` calls a model's input. */
const INPUT = 'picture';

const bundled: Partial<Record<NetworkName, Promise<Network>>> = {};

/** A model that ships with Flatleaf, loaded on first use. */
export function bundledNetwork(name: NetworkName): Promise<Network> {
  return (bundled[name] ??= loadNetwork(resourcePath('models', `${name}.onnx`)));
}

/** A failure is met again where the model is used. */
export function preloadNetworks(): void {
  for (const name of NETWORKS) bundledNetwork(name).catch(() => undefined);
}

export async function loadNetwork(path: string): Promise<Network> {
  const file = await readFile(path);
  try {
    return build(readGraph(file));
  } catch (cause) {
    throw new Error(`${path} cannot be run: ${(cause as Error).message}.`, { cause });
  }
}

function build({ nodes, constants }: Graph): Network {
  const pool = new TensorPool();
  const tensorNames = [INPUT, ...nodes.map(({ output }) => output)];
  const steps = nodes.map(({ operator, inputs, attributes }) => {
    const layer = OPERATORS[operator]?.({
      pool,
      attributes,
      constants: inputs.flatMap((name) => constants.get(name) ?? []),
    });
    if (!layer) throw new Error(`it has a layer of the unknown kind "${operator}"`);
    return { layer, sources: inputs.filter((name) => !constants.has(name)).map((name) => tensorNames.indexOf(name)) };
  });
  const lastUses = tensorNames.map((_, tensor) => steps.findLastIndex(({ sources }) => sources.includes(tensor)));
  return (picture) => {
    pool.keepOnly([]);
    const tensors = [pool.tensorOf(picture, picture.data)];
    steps.forEach(({ layer, sources }, step) => {
      pool.keepOnly(tensors.filter((_, tensor) => lastUses[tensor] >= step));
      tensors.push(layer(...sources.map((tensor) => tensors[tensor])));
    });
    return planesOf(pool, tensors[steps.length]);
  };
}
