import { type Complex, type ComplexLike, complex } from "../numeric/complex.js";
import {
  describe,
  refuse,
  requireChoice,
  requireFinite,
  requireOptions,
  requirePositive,
} from "../numeric/validate.js";

/** A number from `min` to `max`. Use `step: 1` for an order or a length. */
export interface SliderControl {
  readonly min: number;
  readonly max: number;
  /** A hundredth of the range unless given. */
  readonly step?: number;
  /** Where it starts; `min` unless given. */
  readonly value?: number;
  /** The control's key, unless given. */
  readonly label?: string;
  /** Shown after the number, such as "dB". */
  readonly unit?: string;
}

/** One of a few words or numbers. */
export interface ChoiceControl {
  readonly choices: readonly (string | number)[];
  /** The first choice unless given. */
  readonly value?: string | number;
  readonly label?: string;
}

/** A box to tick. */
export interface ToggleControl {
  readonly value: boolean;
  readonly label?: string;
}

/**
 * Zeros and poles to drag about the z-plane. A complex one stands for a conjugate pair, so list only one of the two.
 * A plain number is a real root, which stays on the real axis. Poles cannot be dragged out of the unit circle.
 */
export interface RootsControl {
  readonly zeros: readonly (ComplexLike | number)[];
  readonly poles: readonly (ComplexLike | number)[];
  readonly label?: string;
}

/** One control of an explorer. */
export type Control = SliderControl | ChoiceControl | ToggleControl | RootsControl;

/** What a control hands to the explorer's function. Roots come with their conjugates, ready for `zpk`. */
export type ControlValue<C> = C extends { readonly choices: readonly (infer Choice)[] }
  ? Choice
  : C extends { readonly min: number }
    ? number
    : C extends { readonly zeros: unknown }
      ? { zeros: Complex[]; poles: Complex[] }
      : boolean;

export interface Handle extends ComplexLike {
  readonly kind: "zero" | "pole";
  readonly paired: boolean;
}

/** A control with every default filled in. It is plain data, which a page turns into a widget. */
export type Widget = { readonly key: string; readonly label: string } & (
  | { readonly kind: "slider"; min: number; max: number; step: number; unit: string; value: number }
  | { readonly kind: "choice"; choices: readonly (string | number)[]; value: string | number }
  | { readonly kind: "toggle"; value: boolean }
  | { readonly kind: "roots"; value: readonly Handle[] }
);

/** Each widget's `value`, by its key. */
export type Settings = Record<string, Widget["value"]>;

export function toWidget(key: string, control: Control): Widget {
  const caller = `explore, control "${key}"`;
  if (typeof control !== "object" || control === null) {
    refuse(caller, `it must be an object such as { min: 0, max: 1 }, but is ${describe(control)}.`);
  }
  const common = { key, label: String(control.label ?? key) };
  if ("choices" in control) {
    requireOptions(caller, control, ["choices", "value", "label"]);
    const { choices } = control;
    if (!Array.isArray(choices) || choices.length === 0) refuse(caller, "choices must list at least one choice.");
    const value = control.value ?? choices[0];
    requireChoice(caller, "value", String(value), choices.map(String));
    return { ...common, kind: "choice", choices, value };
  }
  if ("zeros" in control) {
    requireOptions(caller, control, ["zeros", "poles", "label"]);
    const handles = (kind: Handle["kind"], roots: RootsControl["zeros"] = []): Handle[] =>
      roots.map((root) => toHandle(caller, kind, root));
    return { ...common, kind: "roots", value: [...handles("zero", control.zeros), ...handles("pole", control.poles)] };
  }
  if (typeof control.value === "boolean") {
    requireOptions(caller, control, ["value", "label"]);
    return { ...common, kind: "toggle", value: control.value };
  }
  return { ...common, kind: "slider", ...sliderOf(caller, control as SliderControl) };
}

function sliderOf(caller: string, control: SliderControl): Required<Omit<SliderControl, "label">> {
  requireOptions(caller, control, ["min", "max", "step", "value", "label", "unit"]);
  const min = requireFinite(caller, "min", control.min);
  const max = requireFinite(caller, "max", control.max);
  if (max <= min) refuse(caller, `max must be above min, but they are ${max} and ${min}.`);
  const step = requirePositive(caller, "step", control.step ?? Number(((max - min) / 100).toPrecision(12)));
  const value = requireFinite(caller, "value", control.value ?? min);
  if (value < min || value > max) refuse(caller, `value must lie from ${min} to ${max}, but is ${value}.`);
  return { min, max, step, value, unit: String(control.unit ?? "") };
}

function toHandle(caller: string, kind: Handle["kind"], root: ComplexLike | number): Handle {
  const parts = typeof root === "number" ? [root, 0] : [root?.re, root?.im];
  const [re, im] = parts.map((part) => Number(requireFinite(caller, `each part of a ${kind}`, part).toFixed(12)));
  return { kind, re, im: Math.abs(im), paired: im !== 0 };
}

/** A setting as the explorer's function receives it. */
export function toValue(setting: Widget["value"]): unknown {
  if (typeof setting !== "object") return setting;
  const roots = (kind: Handle["kind"]): Complex[] =>
    setting
      .filter((handle) => handle.kind === kind)
      .flatMap(({ re, im, paired }) => (paired ? [complex(re, im), complex(re, -im)] : [complex(re)]));
  return { zeros: roots("zero"), poles: roots("pole") };
}
