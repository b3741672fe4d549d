import { type Complex, type ComplexLike, complex } from "../../numeric/complex.js";
import { quadraticRoots } from "../iir/substitute.js";

// An allpass as a chain of sections with denominators 1 + a₁z⁻¹ + a₂z⁻², and at odd order a last one with a₂ = 0.
// Each is given by two angles: a₂ = ρ² sin θ₂ and a₁ = ρ sin θ₁ (1 + sin θ₂). These sweep the stability triangle,
// shrunk to the radius ρ, so a search over the angles needs no constraint and passes freely from real poles to pairs.

export interface Section {
  readonly order: number;
  readonly a1: number;
  readonly a2: number;
  /** ∂a₁/∂θ₁, ∂a₁/∂θ₂ and ∂a₂/∂θ₂. */
  readonly rates: readonly number[];
}

export function sectionsAt(angles: readonly number[], radius: number): Section[] {
  const sections: Section[] = [];
  for (let i = 0; i < angles.length; i += 2) {
    const [first, second = 0] = angles.slice(i, i + 2);
    const [k1, k2] = [Math.sin(first), Math.sin(second)];
    sections.push({
      order: Math.min(angles.length - i, 2),
      a1: radius * k1 * (1 + k2),
      a2: radius * radius * k2,
      rates: [radius * Math.cos(first) * (1 + k2), radius * k1 * Math.cos(second), radius * radius * Math.cos(second)],
    });
  }
  return sections;
}

/** The angles that give these poles, which come in exact conjugate pairs and lie within `radius`. */
export function anglesOf(poles: readonly ComplexLike[], radius: number): number[] {
  const pair = (total: number, product: number): number[] => {
    const k2 = product / radius ** 2;
    return [Math.asin(-total / (radius * (1 + k2))), Math.asin(k2)];
  };
  const angles = poles.filter(({ im }) => im > 0).flatMap(({ re, im }) => pair(2 * re, re * re + im * im));
  const real = poles.filter(({ im }) => im === 0).map(({ re }) => re);
  for (let i = 0; i + 1 < real.length; i += 2) angles.push(...pair(real[i] + real[i + 1], real[i] * real[i + 1]));
  return real.length % 2 === 0 ? angles : [...angles, Math.asin(-real[real.length - 1] / radius)];
}

export function polesOf(sections: readonly Section[]): Complex[] {
  return sections.flatMap(({ order, a1, a2 }) =>
    order === 1 ? [complex(-a1)] : quadraticRoots(complex(-a1 / 2), complex(a2)),
  );
}

/**
 * The group delay at `omega`, and its derivative by each angle. With z·A = u + jv, where u = a₁ + (1 + a₂) cos ω and
 * v = (1 − a₂) sin ω, a second-order section delays by 2 (1 − a₂)(1 + a₂ + a₁ cos ω)/(u² + v²). With a₂ = 0 that is
 * the first-order section's delay plus one sample.
 */
export function delayOf(sections: readonly Section[], omega: number): { delay: number; slopes: number[] } {
  const [cos, sin] = [Math.cos(omega), Math.sin(omega)];
  const slopes: number[] = [];
  let delay = 0;
  for (const { order, a1, a2, rates } of sections) {
    const u = a1 + (1 + a2) * cos;
    const v = (1 - a2) * sin;
    const size = u * u + v * v;
    const own = (2 * (1 - a2) * (1 + a2 + a1 * cos)) / size;
    const byA1 = (2 * ((1 - a2) * cos - own * u)) / size;
    const byA2 = (-2 * (2 * a2 + a1 * cos + own * (u * cos - v * sin))) / size;
    delay += own + order - 2;
    slopes.push(byA1 * rates[0]);
    if (order === 2) slopes.push(byA1 * rates[1] + byA2 * rates[2]);
  }
  return { delay, slopes };
}
