import { clamp, type Size } from '#shared/maths/geometry';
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
    for (let x = 0, at = 0; x < width * window.width; x++) {
      const cell = (y * width + Math.floor(x / window.width)) * channels;
      for (let channel = 0; channel < channels; channel++) means[cell + channel] += sums[at++];
    }
  }
  return output;
}

/** Where a cell of the output lies among the input's, for each way of resizing that is known. */
const POSITIONS: Partial<Record<string, (cell: number, scale: number) => number>> = {
  'nearest asymmetric': (cell, scale) => Math.floor(cell / scale),
  'linear half_pixel': (cell, scale) => (cell + 0.5) / scale - 0.5,
};

export function enlarge({ arena, attributes, constants: [, { values }] }: Blueprint): Layer {
  const scale = values[3];
  const position = POSITIONS[`${attributes.mode} ${attributes.coordinate_transformation_mode}`];
  supported(position !== undefined, 'mode');
  supported(Number.isInteger(scale) && values.join() === `1,1,${scale},${scale}`, 'scales');
  /** Makes the output's cells along one axis, each from the two that it lies between. */
  const stretch = (from: number, count: number, length: number, to: number): void => {
    for (let cell = 0; cell < count * scale; cell++) {
      const place = clamp(position(cell, scale), 0, count - 1);
      const [before, after] = [from + 4 * length * Math.floor(place), from + 4 * length * Math.ceil(place)];
      arena.kernels.mix(before, 1 - (place % 1), after, place % 1, length, to + 4 * length * cell);
    }
  };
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
