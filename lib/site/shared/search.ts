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

/** Lower case and without accents, letter for letter, so that places in the result are places in the text. */
function fold(text: string): string {
  return text.replace(/[^ -~]/g, (letter) => letter.normalize("NFD")[0]).toLowerCase();
}

/** The entries that hold every word of the query, best first, each with the passage around its first match. */
export function search(entries: readonly SearchEntry[], query: string): (SearchEntry & { excerpt: string })[] {
  const words = fold(query)
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return [];
  const phrase = words.join(" ");
  const scored = entries.flatMap((entry) => {
    const [title, within, text] = [entry.title, entry.within, entry.text].map(fold);
    if (!words.every((word) => title.includes(word) || within.includes(word) || text.includes(word))) return [];
    const weight = (word: string): number =>
      (title.includes(word) ? 8 : 0) + (within.includes(word) ? 2 : 0) + Math.min(text.split(word).length - 1, 4);
    const score = words.reduce((total, word) => total + weight(word), title === phrase ? 40 : weight(phrase));
    const at = [phrase, ...words].map((word) => text.indexOf(word)).find((index) => index >= 0) ?? 0;
    const start = at > 50 ? text.indexOf(" ", at - 50) + 1 : 0;
    const excerpt = (start > 0 ? "… " : "") + entry.text.slice(start, start + 220);
    return [{ ...entry, excerpt, score }];
  });
  return scored.sort((a, b) => b.score - a.score).slice(0, MOST_RESULTS);
}
