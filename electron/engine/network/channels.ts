import { sum } from '#shared/maths/statistics';
import type { Arena, Tensor } from './arena';
import { supported, uniform, type Blueprint, type Layer } from './operator';

export function slice({ arena, constants }: Blueprint): Layer {
  const [start, end, axis, step] = constants.map(({ values }) => values[0]);
  supported(start >= 0 && end > start && axis === 1 && step === 1, 'axes');
  return (input) => {
    const output = arena.tensor({ ...input, channels: Math.min(end, input.channels) - start });
    for (let channel = 0; channel < output.channels; channel++)
      copyChannel(arena, input, start + channel, output, channel);
    return output;
  };
}

export function concat({ arena }: Blueprint): Layer {
  return (...inputs) => {
    const output = arena.tensor({ ...inputs[0], channels: sum(inputs.map(({ channels }) => channels)) });
    let filled = 0;
    for (const input of inputs) {
      for (let channel = 0; channel < input.channels; channel++) copyChannel(arena, input, channel, output, filled++);
    }
    return output;
  };
}

/** Spreads each run of channels over a square of cells. */
export function depthToSpace(blueprint: Blueprint): Layer {
  const [{ arena }, side] = [blueprint, uniform(blueprint, 'blocksize', 1)];
  supported(blueprint.attributes.mode === 'CRD', 'mode');
  return (input) => {
    const [width, height, channels] = [side * input.width, side * input.height, input.channels / side ** 2];
    const output = arena.tensor({ width, height, channels });
    const [from, to] = [arena.valuesOf(input), arena.valuesOf(output)];
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const cell = Math.floor(y / side) * input.width + Math.floor(x / side);
        const first = cell * input.channels + (y % side) * side + (x % side);
        for (let channel = 0; channel < channels; channel++) to[at++] = from[first + channel * side * side];
      }
    }
    return output;
  };
}

/** One channel after another. */
export function planesOf(arena: Arena, tensor: Tensor): Float32Array {
  const [planes, cells] = [arena.tensor(tensor), tensor.width * tensor.height];
  for (let channel = 0; channel < tensor.channels; channel++) {
    arena.kernels.copyFloats(
      tensor.address + 4 * channel,
      tensor.channels,
      cells,
      planes.address + 4 * channel * cells,
      1,
    );
  }
  return arena.valuesOf(planes).slice();
}

function copyChannel({ kernels }: Arena, source: Tensor, from: number, target: Tensor, to: number): void {
  kernels.copyFloats(
    source.address + 4 * from,
    source.channels,
    source.width * source.height,
    target.address + 4 * to,
    target.channels,
  );
}
