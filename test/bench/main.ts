// `npm run bench` races Passband against its peers, and fails if it misses a limit.
// Words after `--` choose the rows that contain them; `--scipy-only` leaves out the slow JavaScript peers.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { filter, filtfilt, firpm, showTable } from "passband";
import manifest from "../../package-lock.json" with { type: "json" };
import { edges, GAINS, jobs, samples, sections, taps } from "./jobs.js";
import { nodeImportTime, peakMemory, scipyImportTime } from "./processes.js";
import { inNode, race, startScipy } from "./timing.js";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { "scipy-only": { type: "boolean" } } });
const chosen = (name: string): boolean => positionals.length === 0 || positionals.some((word) => name.includes(word));
const PEERS = ["digital-filter", "fili"] as const;

function judged(ratio: number, limit: number): object {
  if (!(ratio <= limit)) process.exitCode = 1;
  return { ratio, limit, holds: ratio <= limit };
}

function print(title: string, rows: object[]): void {
  if (rows.length > 0) console.log(`\n${showTable(rows, { title, digits: 3 })}`);
}

async function raceThePeers(): Promise<void> {
  const scipy = await startScipy();
  const versions = PEERS.map((peer) => `${peer} ${manifest.packages[`node_modules/${peer}`].version}`).join(", ");
  console.log(
    `${cpus()[0].model}, ${cpus().length} cores; Node ${process.versions.node}; ${scipy.versions}; ${versions}`,
  );
  const rows: Record<string, unknown>[] = [];
  const ours = new Map<string, number>();
  for (const job of jobs.filter(({ name }) => chosen(name))) {
    const [passband, ...theirs] = await race([inNode(job.passband), ...job.scipy.map(scipy.job)]);
    for (const { value } of theirs) {
      if (Math.abs(value - passband.value) <= job.tolerance) continue;
      throw new Error(`${job.name}: Passband gives ${passband.value}, but SciPy ${value}.`);
    }
    const seconds = Math.min(...theirs.map((timing) => timing.seconds));
    const verdict = judged(passband.seconds / seconds, job.limit);
    rows.push({ job: job.name, "Passband (ms)": 1e3 * passband.seconds, "SciPy (ms)": 1e3 * seconds, ...verdict });
    ours.set(job.name, passband.seconds);
  }
  scipy.stop();
  // The JavaScript peers share our heap, so they run last, where their garbage cannot count against us.
  for (const row of values["scipy-only"] ? [] : rows) {
    const job = jobs.find(({ name }) => name === row.job);
    for (const peer of PEERS) {
      if (job?.[peer]) row[`over ${peer}`] = Number(ours.get(job.name)) / (await race([inNode(job[peer])]))[0].seconds;
    }
  }
  if (rows.length === jobs.length) {
    const product = rows.reduce((total, row) => total * Number(row.ratio), 1);
    rows.push({ job: "geometric mean", ...judged(product ** (1 / rows.length), 0.5) });
  }
  print("Passband's CPU time over SciPy's, and over its JavaScript peers'", rows);
}

async function measureScaling(): Promise<void> {
  const [small, large] = [samples(2 ** 20), samples(10 * 2 ** 20)];
  const [short, long] = [taps(31), taps(1001)];
  const filtering: [string, (x: Float64Array) => Float64Array, string][] = [
    ["filter, 4 sections", (x) => filter(sections, x), "p.filter(p.butter(8, 0.2), x)"],
    ["filtfilt, 4 sections", (x) => filtfilt(sections, x), "p.filtfilt(p.butter(8, 0.2), x)"],
    ["filter, 31 taps", (x) => filter(short, x), "p.filter(p.fir1(30, 0.2), x)"],
    ["filter, 1001 taps", (x) => filter(long, x), "p.filter(p.fir1(1000, 0.2), x)"],
  ];
  const rows: object[] = [];
  async function compare(job: string, limit: number, runs: (() => number)[], memory: number[]): Promise<void> {
    const [once, tenfold] = await race(runs.map(inNode));
    const verdict = judged(tenfold.seconds / once.seconds, limit);
    const times = { ms: 1e3 * once.seconds, "ms, tenfold": 1e3 * tenfold.seconds };
    rows.push({ job, ...times, ...verdict, MB: memory[0], "MB, tenfold": memory[1] });
  }
  for (const [name, run, source] of filtering) {
    const memory = [small, large].map((x) => peakMemory(`const x = new Float64Array(${x.length}).fill(1)`, source));
    await compare(`${name}, from 2^20 samples`, 12, [() => run(small)[0], () => run(large)[0]], memory);
  }
  const orders = [800, 8000];
  const designs = orders.map((order) => () => firpm(order, edges(order), GAINS).delta);
  const memory = orders.map((order) => peakMemory("", `p.firpm(${order}, [${edges(order)}], [${GAINS}])`));
  await compare("firpm, from order 800", 100, designs, memory);
  print("Time and added peak memory at ten times the size", rows);
}

function measureImports(): void {
  const ours = nodeImportTime("passband");
  const peers = [
    { peer: "scipy.signal", seconds: scipyImportTime(), limit: 1 },
    { peer: "mathjs", seconds: nodeImportTime("mathjs"), limit: 0.2 },
  ];
  print(
    "Importing passband",
    peers.map(({ peer, seconds, limit }) => ({
      beside: peer,
      "passband (ms)": 1e3 * ours,
      "peer (ms)": 1e3 * seconds,
      ...judged(ours / seconds, limit),
    })),
  );
}

await raceThePeers();
if (chosen("scaling")) await measureScaling();
if (chosen("import")) measureImports();
