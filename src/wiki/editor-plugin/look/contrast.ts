// Colour arithmetic, with contrast as WCAG defines it.

/** An opaque colour as red, green and blue, each from 0 to 255. */
export type Rgb = readonly number[];

/** The darkest colour: the ink of last resort on a light background. */
export const BLACK: Rgb = [0, 0, 0];
/** The lightest colour: the ink of last resort on a dark background. */
export const WHITE: Rgb = [255, 255, 255];

const READABLE = 4.6;

/** Moves `base` towards `other` by `share`, from 0 for not at all to 1 for all the way. */
export function blend(base: Rgb, other: Rgb, share: number): Rgb {
  return base.map((channel, index) => Math.round(channel + (other[index] - channel) * share));
}

function luminance(colour: Rgb): number {
  const [red, green, blue] = colour.map((channel) => {
    const level = channel / 255;
    return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The contrast ratio of two colours in either order, from 1 for the same to 21 for black and white. */
export function contrast(a: Rgb, b: Rgb): number {
  const [first, second] = [luminance(a) + 0.05, luminance(b) + 0.05];
  return Math.max(first / second, second / first);
}

/** Moves a colour toward `pole` no further than it must go to stand out from each of `others`. */
export function madeReadable(colour: Rgb, pole: Rgb, others: readonly Rgb[]): Rgb {
  for (let share = 0; share < 1; share += 0.04) {
    const candidate = blend(colour, pole, share);
    if (others.every((other) => contrast(candidate, other) >= READABLE)) return candidate;
  }
  return pole;
}
