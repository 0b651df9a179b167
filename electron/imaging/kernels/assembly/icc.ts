/** Pixels in one call of `convertRun`. */
const RUN = 4096;

/**
 * Converts RGB pixels by a matrix profile, in place. `lights` holds a u64 for each level of each channel: the linear
 * sRGB that it adds, in three fields of 16 bits. `curve` turns the sum in a field into a level.
 */
export function convertColours(pixels: usize, count: i32, lights: usize, curve: usize): void {
  for (let done = 0; done < count; done += RUN)
    convertRun(pixels + 3 * <usize>done, min(RUN, count - done), lights, curve);
}

export function convertRun(pixel: usize, count: i32, lights: usize, curve: usize): void {
  for (const end = pixel + 3 * count; pixel < end; pixel += 3) {
    const red = load<u64>(lights + ((<usize>load<u8>(pixel)) << 3));
    const green = load<u64>(lights + ((<usize>load<u8>(pixel, 1)) << 3), 2048);
    const blue = load<u64>(lights + ((<usize>load<u8>(pixel, 2)) << 3), 4096);
    const sums = red + green + blue;
    store<u8>(pixel, load<u8>(curve + ((<usize>sums) & 0xffff)));
    store<u8>(pixel, load<u8>(curve + ((<usize>sums) >> 16)), 1);
    store<u8>(pixel, load<u8>(curve + <usize>(sums >> 32)), 2);
  }
}
