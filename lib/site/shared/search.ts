/** A place that search can lead to. */
export interface SearchEntry {
  readonly title: string;
  /** The lesson or page that it is in. */
  readonly within: string;
  /** From the site's root. */
  readonly url: string;
  readonly text: string;
}

const MOST_RESULTS = 20;

/** The words of a question that do not say what it is about. */
const FILLERS = new Set("a an are can do does how i is the to what which why".split(" "));

/** Other spellings, and the course's. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\b(low|high|band|all|stop|pass) (pass|stop|band)\b/g, "$1$2"],
  [/\bside lobe/g, "sidelobe"],
  [/\bcut off\b/g, "cutoff"],
  [/\bt?[cs]+h?eb[iy]s?[cs]he(v|ff)/g, "chebyshev"],
  [/\banalogue/g, "analog"],
  [/\bcenter/g, "centre"],
];

/**
 * Lower case, with no accents or hyphens, and with -ise for -ize. It goes letter for letter, so that places in the
 * result are places in the text.
 */
function fold(text: string): string {
  return text
    .replace(/[-–]/g, " ")
    .replace(/[^ -~]/g, (letter) => letter.normalize("NFD")[0])
    .toLowerCase()
    .replace(/(?<=[a-z]{2}[iy])z(?=e|ing|ation)/g, "s");
}

/** What a query asks for, in the course's spelling. */
export function wordsOf(query: string): string[] {
  const respelt = SPELLINGS.reduce((text, [other, ours]) => text.replace(other, ours), fold(query));
  const words = respelt
    .split(/[\s,?!"“”()]+/)
    .map((word) => word.replace(/\.$/, ""))
    .filter(Boolean);
  const telling = words.filter((word) => !FILLERS.has(word));
  return telling.length > 0 ? telling : words;
}

/** The entries that hold every word of the query, best first, each with the passage around its first match. */
export function search(entries: readonly SearchEntry[], query: string): (SearchEntry & { excerpt: string })[] {
  const words = wordsOf(query);
  if (words.length === 0) return [];
  const phrase = words.join(" ");
  const scored = entries.flatMap((entry) => {
    const [title, within, text] = [entry.title, entry.within, entry.text].map(fold);
    if (!words.every((word) => title.includes(word) || within.includes(word) || text.includes(word))) return [];
    const weight = (word: string): number =>
      (title.includes(word) ? 8 : 0) + (within.includes(word) ? 2 : 0) + Math.min(text.split(word).length - 1, 4);
    const together = words.length > 1 && text.includes(phrase) ? 8 : 0;
    const score = words.reduce(
      (total, word) => total + weight(word),
      title === phrase ? 40 : weight(phrase) + together,
    );
    const at = [phrase, ...words].map((word) => text.indexOf(word)).find((index) => index >= 0) ?? 0;
    const start = at > 50 ? text.indexOf(" ", at - 50) + 1 : 0;
    const excerpt = (start > 0 ? "… " : "") + entry.text.slice(start, start + 220);
    return [{ ...entry, excerpt, score }];
  });
  // Failing the words themselves, their stems: "quantisation" finds "quantise".
  const stems = words.map((word) => word.replace(/(?<=[a-z]{4})(ation|ing|e[rd]|e?s)$/, "")).join(" ");
  if (scored.length === 0 && stems !== phrase) return search(entries, stems);
  return scored.sort((a, b) => b.score - a.score).slice(0, MOST_RESULTS);
}
