import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type { Router, Socket } from "zeromq";
import type { ExecuteRequest, Handler } from "./handler.js";
import { jupyter } from "./tslab.js";
import { decode } from "./wire.js";

type Message = Parameters<InstanceType<typeof jupyter.ZmqServer>["handleExecute"]>[1];

/** tslab answers these, and would print a warning into the learner's cell for any other. */
const KNOWN = /^(kernel_info|execute|is_complete|inspect|complete|comm_info|shutdown)_request$/;
/** Long enough for the rest of a "Run All" to be read from the socket. */
const DRAIN_MS = 50;

/** tslab's server, but it loses no message, takes requests in turn, and stops after an error only when asked to. */
export class Server extends jupyter.ZmqServer {
  declare handler: Handler;
  #queue: Promise<void> = Promise.resolve();
  readonly #session = randomUUID();
  #received = 0;
  #started = 0;
  #abortedUpTo = 0;

  constructor(handler: Handler, connectionFile: string) {
    super(handler, connectionFile);
    Reflect.set(this, "bindSocket", (socket: Socket, port: number): void => {
      // With no limit and no timeout, a send is queued inside ZeroMQ at once, even while a cell's loop holds the thread.
      Object.assign(socket, { sendHighWaterMark: 0, sendTimeout: 0, linger: 1000 });
      // tslab is already reading, and a message that came during an asynchronous bind would find its socket blocked.
      const { transport, ip } = this.connInfo;
      socket.bindSync(`${transport}://${ip}:${port}`);
    });
  }

  override async handleShellMessage(socket: Router, ...frames: Buffer[]): Promise<void> {
    const message = decode(this.connInfo.key, frames);
    if (!message || !KNOWN.test(message.header.msg_type)) return;
    if (socket === this.control) return super.handleShellMessage(socket, ...frames);
    this.#received++;
    const turn = this.#queue.then(() => {
      this.#started++;
      return super.handleShellMessage(socket, ...frames);
    });
    this.#queue = turn.catch(() => {});
    return this.#queue;
  }

  /**
   * tslab signs each reply with the asker's session, and JupyterLab takes a change of session for a restart: it drops
   * the messages that it has yet to handle. Every request passes here first, so here its replies get the kernel's own.
   */
  override publishStatus(status: string, request: Message): void {
    request.createReply = (): Message => {
      const reply: Message = Object.getPrototypeOf(request).createReply.call(request);
      reply.header.session = this.#session;
      return reply;
    };
    super.publishStatus(status, request);
  }

  /** JupyterLab ignores the statuses of this request, and would show "Unknown" until the first cell ran. */
  override handleKernelInfo(socket: Router, message: Message): void {
    super.handleKernelInfo(socket, message);
    if (socket !== this.shell) return;
    const idle = Object.assign(message.createReply(), { parent: {}, content: { execution_state: "idle" } });
    idle.header.msg_type = "status";
    idle.signAndSend(this.connInfo.key, this.iopub);
  }

  override handleComplete(socket: Router, message: Message): void {
    this.#orError(socket, message, () => super.handleComplete(socket, message));
  }

  override handleInspect(socket: Router, message: Message): void {
    this.#orError(socket, message, () => super.handleInspect(socket, message));
  }

  override async handleExecute(socket: Router, message: Message): Promise<void> {
    const request = message.content as ExecuteRequest;
    if (this.#started <= this.#abortedUpTo) return this.#send(socket, message, "execute_reply", { status: "aborted" });
    const reply = await this.handler.execute(request, (type, content) =>
      this.#send(this.iopub, message, type, content),
    );
    // Only requests sent before this reply are aborted: a client that has seen the error and goes on means to.
    if (reply.status === "error" && request.stop_on_error !== false && !request.silent) {
      await pause(DRAIN_MS);
      this.#abortedUpTo = this.#received;
    }
    this.#send(socket, message, "execute_reply", reply);
  }

  override handleCommInfoRequest(socket: Router, message: Message): void {
    this.#send(socket, message, "comm_info_reply", { status: "ok", comms: {} });
  }

  override close(): void {
    super.close();
    process.exit(); // a cell's timers would keep the process alive
  }

  /** A client waits for ever on a request that gets no reply. */
  #orError(socket: Router, message: Message, answer: () => void): void {
    try {
      answer();
    } catch (thrown) {
      const type = message.header.msg_type.replace("request", "reply");
      this.#send(socket, message, type, { status: "error", ename: "Error", evalue: String(thrown), traceback: [] });
    }
  }

  #send(socket: Socket, parent: Message, type: string, content: object): void {
    const message = parent.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(this.connInfo.key, socket);
  }
}
