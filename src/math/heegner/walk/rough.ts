// Complex numbers in doubles, from which Newton's method starts. They are kept as logarithms, since u can be as
// small as 2^−10,000,000.

/** The logarithm of a complex number. */
export interface Rough {
  readonly size: number;
  readonly angle: number;
}

export function roughOf(re: number, im: number): Rough {
  return { size: Math.log(re * re + im * im) / 2, angle: Math.atan2(im, re) };
}

/** x·y^power. */
export function times(x: Rough, y: Rough, power = 1): Rough {
  return { size: x.size + power * y.size, angle: x.angle + power * y.angle };
}

export function raised({ size, angle }: Rough, power: number): Rough {
  return { size: power * size, angle: power * angle };
}

/** x·e^(2πi·turns). */
export function turned({ size, angle }: Rough, turns: number): Rough {
  return { size, angle: angle + 2 * Math.PI * turns };
}

/** 1 + x, for |x| ≤ 1. */
export function onePlus({ size, angle }: Rough): Rough {
  const modulus = Math.exp(size);
  return roughOf(1 + modulus * Math.cos(angle), modulus * Math.sin(angle));
}

/** u = e^(πiσ/4), at the root σ of a form that begins with a and b. */
export function roughNome(discriminant: number, a: number, b: number): Rough {
  return { size: (-Math.PI * Math.sqrt(discriminant)) / (8 * a), angle: (-Math.PI * b) / (8 * a) };
}

/** Where Im σ ≥ √3/2, later powers of q are below 2⁻⁶⁰. */
const LAST_POWER = 12;

/** θ₂, θ₃ and θ₄. Their angles are continuous in that of u, so their roots are the usual ones too. */
export function roughThetas(u: Rough): [Rough, Rough, Rough] {
  const modulus = Math.exp(4 * u.size);
  const [x, y] = [modulus * Math.cos(4 * u.angle), modulus * Math.sin(4 * u.angle)];
  const [re, im] = [[1], [0]];
  for (let k = 0; k < LAST_POWER; k++) {
    re.push(re[k]! * x - im[k]! * y);
    im.push(re[k]! * y + im[k]! * x);
  }
  const oblong = (q: number[]): number => 2 * (q[0]! + q[2]! + q[6]! + q[12]!);
  const squares = (q: number[], sign: number): number => q[0]! + 2 * (q[4]! + sign * (q[1]! + q[9]!));
  return [
    times(u, roughOf(oblong(re), oblong(im))),
    roughOf(squares(re, 1), squares(im, 1)),
    roughOf(squares(re, -1), squares(im, -1)),
  ];
}
