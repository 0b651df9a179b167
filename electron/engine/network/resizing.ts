import type { Size } from '#shared/maths/geometry';
import type { Arena, Tensor } from './arena';
import { supported, uniform, type Blueprint, type Layer } from './operator';

export function averagePool(blueprint: Blueprint): Layer {
  const side = uniform(blueprint, 'kernel_shape', 1);
  supported(uniform(blueprint, 'strides', 1) === side, 'strides');
  return (input) => average(blueprint.arena, input, { width: side, height: side });
}

export function meanOfCells({ arena }: Blueprint): Layer {
  return (input) => average(arena, input, input);
}

function average(arena: Arena, input: Tensor, window: Size): Tensor {
  const { channels } = input;
  const [width, height] = [Math.floor(input.width / window.width), Math.floor(input.height / window.height)];
  const [output, row] = [arena.tensor({ width, height, channels }), arena.tensor({ ...input, height: 1 })];
  const [means, sums] = [arena.valuesOf(output).fill(0), arena.valuesOf(row)];
  const share = 1 / (window.width * window.height);
  for (let y = 0; y < height; y++) {
    sums.fill(0);
    for (let from = y * window.height; from < (y + 1) * window.height; from++) {
      arena.kernels.mix(row.address, 1, input.address + 4 * from * sums.length, share, sums.length, row.address);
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

export function enlarge({ arena, attributes, constants: [, { values }] }: Blueprint): Layer {
  const [scale, mode] = [values[3], `${attributes.mode} ${attributes.coordinate_transformation_mode}`];
  const isLinear = mode === 'linear half_pixel';
  supported(isLinear || mode === 'nearest asymmetric', 'mode');
  supported(Number.isInteger(scale) && values.join() === `1,1,${scale},${scale}`, 'scales');
  const stretch = (from: number, count: number, length: number, to: number): number =>
    arena.kernels.stretch(from, count, length, scale, Number(isLinear), to);
  return ({ width, height, channels, address }) => {
    const wide = arena.tensor({ width: scale * width, height, channels });
    const output = arena.tensor({ ...wide, height: scale * height });
    const rowBytes = 4 * width * channels;
    for (let y = 0; y < height; y++)
      stretch(address + y * rowBytes, width, channels, wide.address + y * scale * rowBytes);
    stretch(wide.address, height, wide.width * channels, output.address);
    return output;
  };
}
