import { readFile } from 'node:fs/promises';
import { resourcePath } from '../platform/paths';

type Values = Uint8Array | Float32Array;

/** A trained model: one tensor in, one out. */
export type Network = (picture: Values, shape: readonly number[]) => Promise<Values>;

type NetworkName = 'page' | 'lines' | 'layout' | 'upright';

const bundled: Partial<Record<NetworkName, Promise<Network>>> = {};

/** A model that ships with Flatleaf, loaded on first use. */
export function bundledNetwork(name: NetworkName): Promise<Network> {
  return (bundled[name] ??= loadNetwork(resourcePath('models', `${name}.onnx`)));
}

export async function loadNetwork(path: string): Promise<Network> {
  const [{ env, InferenceSession, Tensor }, weights] = await Promise.all([import('onnxruntime-web'), readFile(path)]);
  // Pages are spread over workers already.
  env.wasm.numThreads = 1;
  const session = await InferenceSession.create(weights, { logSeverityLevel: 4 });
  return async (picture, shape) => {
    const input = picture instanceof Uint8Array ? new Tensor(picture, shape) : new Tensor(picture, shape);
    return (await session.run({ picture: input })).maps.data as Values;
  };
}
