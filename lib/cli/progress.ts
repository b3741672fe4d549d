const WIDTH = 30;

/** Shows how far long work has come: as a bar on a terminal, and as a line for every tenth in a log. */
export function showProgress(label: string): (done: number, total: number) => void {
  const { stderr } = process;
  const start = performance.now();
  let tenths = 0;
  return (done, total) => {
    const [share, seconds] = [total > 0 ? done / total : 1, (performance.now() - start) / 1000];
    const left = done > 0 && done < total ? `, about ${Math.ceil(seconds / share - seconds)} s left` : "";
    if (stderr.isTTY) {
      const bar = "█".repeat(Math.round(WIDTH * share)).padEnd(WIDTH, "░");
      stderr.write(`\r\x1b[K${done < total ? `${label} ${bar} ${done}/${total}${left}` : ""}`);
    } else if (Math.floor(10 * share) > tenths && seconds > 2) {
      tenths = Math.floor(10 * share);
      stderr.write(`${label} ${done}/${total}${left}\n`);
    }
  };
}
