/** Pixels in one call of `convertRun`. */
const RUN = 4096;

/** Linear light has 20 bits of fraction, and the top 14 look up its level. */
const SPARE_BITS = 6;
const LAST_ENTRY = 1 << 14;

/**
 * Converts RGB pixels by a matrix profile, in place. `lights` holds an i32x4 for each level of each channel: the linear
 * sRGB that it adds. `curve` turns linear light into a level.
 */
export function convertColours(pixels: usize, count: i32, lights: usize, curve: usize): void {
  for (let done = 0; done < count; done += RUN)
    convertRun(pixels + 3 * <usize>done, min(RUN, count - done), lights, curve);
}

export function convertRun(pixel: usize, count: i32, lights: usize, curve: usize): void {
  for (const end = pixel + 3 * count; pixel < end; pixel += 3) {
    const red = v128.load(lights + ((<usize>load<u8>(pixel)) << 4));
    const green = v128.load(lights + ((<usize>load<u8>(pixel, 1)) << 4), 4096);
    const blue = v128.load(lights + ((<usize>load<u8>(pixel, 2)) << 4), 8192);
    const light = i32x4.shr_s(i32x4.add(i32x4.add(red, green), blue), SPARE_BITS);
    const entries = i16x8.min_u(i16x8.narrow_i32x4_u(light, light), i16x8.splat(<i16>LAST_ENTRY));
    store<u8>(pixel, load<u8>(curve + i16x8.extract_lane_u(entries, 0)));
    store<u8>(pixel, load<u8>(curve + i16x8.extract_lane_u(entries, 1)), 1);
    store<u8>(pixel, load<u8>(curve + i16x8.extract_lane_u(entries, 2)), 2);
  }
}
