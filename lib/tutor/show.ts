// An explanation in words and in HTML. Every host shows these, so all say the same.
import type { MimeBundle } from "../display/bundle.js";
import { html, type Markup } from "../display/html.js";
import type { Explanation } from "./explanation.js";

/** The sentences that follow the symptom. Code stands between backticks. `quoted` is the learner's line. */
function partsOf({ input, place, elsewhere, cause, advice }: Explanation): {
  lead: string;
  quoted?: string;
  rest: string[];
} {
  const rest = cause ? [cause.text] : [];
  if (input && cause?.evidence !== "repair" && cause?.evidence !== "author")
    rest.push(`The call that failed: \`${input}\`.`);
  if (advice) rest.push(`${cause ? "This may also help" : "The cause was not found. This may help"}: ${advice}`);
  if (!place) return { lead: "", rest };
  const where = `line ${place.line}${elsewhere ? ` of ${elsewhere[0].toLowerCase()}${elsewhere.slice(1)}` : ""}`;
  return { lead: cause ? `Look at ${where}:` : `It stopped at ${where}:`, quoted: place.code, rest };
}

/** The changed lines, each with its number. */
export function changeText({ change = [] }: Explanation): string {
  return change.map(({ line, code }) => `line ${line}: ${code || "(remove this line)"}`).join("\n");
}

/** All that follows the symptom, but for the change. "" if the tutor has nothing to add. */
export function explanationText(explanation: Explanation): string {
  const { lead, quoted, rest } = partsOf(explanation);
  return [lead, quoted && `    ${quoted}`, ...rest].filter(Boolean).join("\n");
}

function withCode(text: string): Markup {
  return html`${text.split("`").map((run, i) => (i % 2 ? html`<code>${run}</code>` : run))}`;
}

/** The same in HTML, with the change folded away. As an image, the figure can run no script. */
export function explanationMarkup(explanation: Explanation): Markup {
  const { lead, quoted, rest } = partsOf(explanation);
  const { change, figure } = explanation;
  return html`${quoted !== undefined && html`<p>${lead}</p><pre style="margin-bottom:1em"><code>${quoted}</code></pre>`}${rest.map(
    (text) => html`<p>${withCode(text)}</p>`,
  )}${
    change &&
    html`<details class="change"><summary>Show the change</summary><pre><code>${changeText(explanation)}</code></pre></details>`
  }${
    figure &&
    html`<img alt="Your result over the wanted one" style="max-width:100%" src="data:image/svg+xml;charset=utf-8,${encodeURIComponent(figure)}">`
  }`;
}

/** For a notebook, to follow the symptom. Plain text cannot be folded, so it leaves the change out. */
export function explanationBundle(explanation: Explanation): MimeBundle {
  return {
    "text/html": `<div>${explanationMarkup(explanation).text}</div>`,
    "text/plain": explanationText(explanation),
  };
}
