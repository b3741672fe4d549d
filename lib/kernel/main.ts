// The kernel's process. Jupyter starts it with the path of a connection file.
import { Cells } from "./cells.js";
import { Handler } from "./handler.js";
import { Server } from "./server.js";

// The library's own frames must not crowd the learner's out of a stack trace.
Error.stackTraceLimit = 50;

const cells = new Cells();
const handler = new Handler(cells);
handler.captureOutput();
process.on("SIGINT", () => cells.executor.interrupt());
await new Server(handler, process.argv[2]).init();

process.on("uncaughtException", (error) => handler.report(error));
process.on("unhandledRejection", (reason) => handler.report(reason));

// If Jupyter is killed, its kernel is handed to another parent, and should not linger.
const parent = process.ppid;
if (process.env.JPY_PARENT_PID) setInterval(() => process.ppid === parent || process.exit(), 1000).unref();
