import type { Size } from '#shared/maths/geometry';
import { supported, uniform, type NodeSpec, type Layer } from './operator';
import type { Tensor, TensorPool } from './tensor-pool';

export function averagePool(node: NodeSpec): Layer {
  const side = uniform(node, 'kernel_shape', 1);
  supported(uniform(node, 'strides', 1) === side, 'strides');
  return (input) => average(node.pool, input, { width: side, height: side });
}

export function globalAveragePool({ pool }: NodeSpec): Layer {
  return (input) => average(pool, input, input);
}

function average(pool: TensorPool, input: Tensor, window: Size): Tensor {
  const { channels } = input;
  const [width, height] = [Math.floor(input.width / window.width), Math.floor(input.height / window.height)];
  const [output, row] = [pool.tensor({ width, height, channels }), pool.tensor({ ...input, height: 1 })];
  const [means, sums] = [pool.valuesOf(output).fill(0), pool.valuesOf(row)];
  const share = 1 / (window.width * window.height);
  for (let y = 0; y < height; y++) {
    sums.fill(0);
    for (let from = y * window.height; from < (y + 1) * window.height; from++) {
      pool.kernels.mix(row.address, 1, input.address + 4 * from * sums.length, share, sums.length, row.address);
    }
    addAcross(sums, window.width, channels, means.subarray(y * width * channels, (y + 1) * width * channels));
  }
  return output;
}

function addAcross(row: Float32Array, window: number, channels: number, totals: Float32Array): void {
  for (let at = 0; at < totals.length; at++) {
    const first = (at - (at % channels)) * window + (at % channels);
    for (let cell = 0; cell < window; cell++) totals[at] += row[first + cell * channels];
  }
}

export function upsample({ pool, attributes, constants: [, { values }] }: NodeSpec): Layer {
  const [scale, mode] = [values[3], `${attributes.mode} ${attributes.coordinate_transformation_mode}`];
  const isLinear = mode === 'linear half_pixel';
  supported(isLinear || mode === 'nearest asymmetric', 'mode');
  supported(Number.isInteger(scale) && values.join() === `1,1,${scale},${scale}`, 'scales');
  const stretch = (from: number, count: number, length: number, to: number): number =>
    pool.kernels.stretch(from, count, length, scale, Number(isLinear), to);
  return ({ width, height, channels, address }) => {
    const wide = pool.tensor({ width: scale * width, height, channels });
    const output = pool.tensor({ ...wide, height: scale * height });
    const rowBytes = 4 * width * channels;
    for (let y = 0; y < height; y++)
      stretch(address + y * rowBytes, width, channels, wide.address + y * scale * rowBytes);
    stretch(wide.address, height, wide.width * channels, output.address);
    return output;
  };
}
