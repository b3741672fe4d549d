import { SHAPES } from "../../shared/design.js";
import type { HertzSpecification } from "../../worker/design.js";
import { find, findAll } from "../dom.js";

export function control(name: string): HTMLInputElement {
  return find(`[name="${name}"]`);
}

function edgeLabels(): readonly string[] {
  return SHAPES[control("shape").value as keyof typeof SHAPES].edges;
}

/** Shows the edges that the chosen shape has, and suggests any that are new. */
export function showEdges(): void {
  const labels = edgeLabels();
  findAll('[data-field^="edge"]').forEach((field, i) => {
    const input = control(`edge${i}`);
    field.hidden = input.disabled = i >= labels.length;
    find("span", field).textContent = labels[i] ?? "";
    if (input.disabled || input.value !== "") return;
    const [first, second] = [0, 1].map((k) => control(`edge${k}`).valueAsNumber);
    input.value = String(Number((2 * second + (i - 2) * (second - first)).toPrecision(6)));
  });
}

/** The form as a specification. Its faults are told in the form's own words. */
export function readSpecification(): HertzSpecification {
  const [fs, ripple, attenuation] = ["fs", "ripple", "attenuation"].map((name) => control(name).valueAsNumber);
  const edges = edgeLabels().map((label, i) => ({ label, at: control(`edge${i}`).valueAsNumber }));
  if (!(fs > 0)) throw new Error("The sampling rate must be above 0.");
  edges.forEach(({ label, at }, i) => {
    const below = edges[i - 1];
    if (!(at > (below?.at ?? 0))) throw new Error(`“${label}” must be above ${below ? `“${below.label}”` : "0"}.`);
    if (!(at < fs / 2)) throw new Error(`“${label}” must be below half the sampling rate, ${fs / 2} Hz.`);
  });
  if (!(ripple > 0 && attenuation > ripple))
    throw new Error("The ripple must be above 0, and less than the attenuation.");
  const band = (word: string): number | number[] => {
    const own = edges.filter(({ label }) => label.startsWith(word)).map(({ at }) => at);
    return own.length === 1 ? own[0] : own;
  };
  return { pass: band("Pass"), stop: band("Stop"), ripple, attenuation, fs };
}

/** The form lives in the page's address, so a design survives a reload and can be sent as a link. */
export function saveForm(form: HTMLFormElement): void {
  const fields = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
  saveInAddress(fields);
}

export function saveInAddress(fields: readonly string[][]): void {
  const saved = new URLSearchParams(location.search);
  for (const [name, value] of fields) saved.set(name, value);
  history.replaceState(null, "", `?${saved}`);
}

export function restoreForm(form: HTMLFormElement): void {
  const saved = new URLSearchParams(location.search);
  for (const field of findAll<HTMLInputElement>("[name]", form)) field.value = saved.get(field.name) ?? field.value;
  control("shape").value ||= "low";
  showEdges();
}
