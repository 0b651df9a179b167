import type { Size } from '#shared/maths/geometry';
import { FIRST_ADDRESS, growTo, instanceWith, roomFor } from '../../imaging/kernels/instance';

export interface Shape extends Size {
  channels: number;
}

interface Block {
  address: number;
  bytes: number;
}

/** Floats in a pool, in HWC order. */
export interface Tensor extends Shape, Block {}

/** Cells by which a convolution may write past the end of a tensor. */
const OVERRUN = 4;

export function countOf({ width, height, channels }: Shape): number {
  return width * height * channels;
}

/** One network's memory. Its weights stay, and each layer's tensors reuse the space of dead ones. */
export class TensorPool {
  readonly kernels = instanceWith(0);
  #start = FIRST_ADDRESS;
  #blocks: Block[] = [];

  /** Stores bytes permanently, and gives their address. Call it only before the first `claim`. */
  store({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const address = this.#start;
    this.#start += roomFor(byteLength);
    growTo(this.kernels, this.#start);
    new Uint8Array(this.kernels.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address);
    return address;
  }

  /** First-fit allocation. The block is not cleared, and growing the memory invalidates earlier views. */
  claim(size: number): Block {
    const bytes = roomFor(size);
    let [address, index] = [this.#start, 0];
    for (; index < this.#blocks.length && this.#blocks[index].address < address + bytes; index++) {
      address = this.#blocks[index].address + this.#blocks[index].bytes;
    }
    growTo(this.kernels, address + bytes);
    this.#blocks.splice(index, 0, { address, bytes });
    return { address, bytes };
  }

  tensor({ width, height, channels }: Shape): Tensor {
    return { width, height, channels, ...this.claim(4 * (width * height + OVERRUN) * channels) };
  }

  tensorOf(shape: Shape, values: ArrayLike<number>): Tensor {
    const tensor = this.tensor(shape);
    this.valuesOf(tensor).set(values);
    return tensor;
  }

  valuesOf(tensor: Tensor): Float32Array {
    return new Float32Array(this.kernels.memory.buffer, tensor.address, countOf(tensor));
  }

  keepOnly(tensors: Iterable<Tensor>): void {
    const addresses = Array.from(tensors, ({ address }) => address);
    this.#blocks = this.#blocks.filter(({ address }) => addresses.includes(address));
  }
}
