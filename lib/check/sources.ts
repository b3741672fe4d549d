/** The texts whose worked examples the course reproduces, by the prefix of an example's id. */
export const SOURCES: Readonly<Record<string, { short: string; full: string }>> = {
  isen: {
    short: "Isen",
    full: "Forester W. Isen, DSP for MATLAB and LabVIEW, Volume III: Digital Filter Design, Morgan & Claypool, 2009",
  },
  chang: {
    short: "Chang",
    full: "Jason Chang, Project I: Filter Design, 6.341 Discrete-Time Signal Processing, 2007",
  },
  perin: { short: "Perin", full: "Jose Krause Perin, Filter Design, lecture, Stanford University, 2018" },
  module7: { short: "ECE 4213/5213, Module 7", full: "ECE 4213/5213, Module 7, lecture notes" },
  wls: { short: "Least-squares briefs", full: "Three project briefs on least-squares FIR design" },
};

/** "isen-2.26" is "Isen, Example 2.26". An id from no known source is its own citation. */
export function cite(id: string): string {
  const [prefix, number = "", topic] = id.split("-");
  if (!Object.hasOwn(SOURCES, prefix)) return id;
  const { short } = SOURCES[prefix];
  // Only Isen numbers his examples; the others are counted here, in order of appearance.
  if (prefix !== "isen") return `${short}, worked example ${number}`;
  if (number === "ex") return `${short}, Exercise ${topic}`;
  return `${short}, ${topic ? "Section" : "Example"} ${number}`;
}
