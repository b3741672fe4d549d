import type { Output } from "../../course/outputs.js";
import type { Operations, Reply } from "../worker/main.js";
import { asset } from "./dom.js";

type Arguments<Name extends keyof Operations> =
  Parameters<Operations[Name]> extends [unknown, ...infer Rest] ? Rest : never;

export interface Listener {
  onOutput?(output: Output): void;
  /** The code has asked for a file of the learner's by this name. */
  onFile?(name: string): void;
}

interface Pending extends Listener {
  resolve(result: never): void;
  reject(error: Error): void;
}

export class Stopped extends Error {}

/** The page's end of a worker, which starts when it is first needed and again after a stop. */
export class Engine {
  private worker?: Worker;
  private count = 0;
  private readonly pending = new Map<number, Pending>();
  private readonly files = new Map<string, Uint8Array>();

  constructor(private readonly onBusy: (busy: boolean) => void = () => {}) {}

  get busy(): boolean {
    return this.pending.size > 0;
  }

  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(asset("worker.js"), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.receive(data));
    worker.addEventListener("error", () => {
      this.stop(new Error("The code could not be started. Is the course still being served? Your work is kept."));
    });
    for (const values of this.files) worker.postMessage({ id: 0, name: "setFile", values });
    this.worker = worker;
    return worker;
  }

  call<Name extends keyof Operations>(
    name: Name,
    values: Arguments<Name>,
    listener: Listener = {},
  ): Promise<Awaited<ReturnType<Operations[Name]>>> {
    return new Promise((resolve, reject) => {
      const id = ++this.count;
      this.start().postMessage({ id, name, values });
      this.pending.set(id, { ...listener, resolve, reject });
      this.onBusy(true);
    });
  }

  /** Gives code a file to read, for as long as the page is open. */
  setFile(name: string, bytes: Uint8Array): void {
    this.files.set(name, bytes);
    this.worker?.postMessage({ id: 0, name: "setFile", values: [name, bytes] });
  }

  /** Ends whatever is running or waiting. */
  stop(reason: Error = new Stopped("Stopped. Your edits are kept.")): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
    this.onBusy(false);
  }

  private receive(reply: Reply): void {
    const request = this.pending.get(reply?.id);
    if (!request) return;
    if ("output" in reply) {
      request.onOutput?.(reply.output);
    } else if ("file" in reply) {
      request.onFile?.(reply.file);
    } else {
      this.pending.delete(reply.id);
      this.onBusy(this.busy);
      if ("error" in reply) request.reject(new Error(reply.error));
      else request.resolve(reply.result as never);
    }
  }
}
