import { PassThrough, Writable } from "node:stream";
import {
  createConnection,
  ErrorCodes,
  Message,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node.js";
import { messageOf } from "./errors.js";
import { createServer, type Server, type ServerOptions } from "./server.js";

/** How long, in milliseconds, the end of the process waits for answers that are still owed. */
const GRACE = 2000;
const EXIT = JSON.stringify({ jsonrpc: "2.0", method: "exit" });

/**
 * Starts a server on standard input and output, and gives the process over to it: other output goes
 * to standard error, as do uncaught errors, and the process ends when the client says so or leaves.
 * Add your own handlers straight away, before anything is awaited.
 */
export function serveStdio(options: ServerOptions): Server {
  const input = new PassThrough();
  const traffic = new Traffic(protocolOutput());
  const connection = createConnection(new StreamMessageReader(input), traffic, {
    messageStrategy: { handleMessage: (message, next) => traffic.admit(message, next) },
  });
  const server = createServer(connection, options);

  // This takes in `console.log`, wherever it has been imported or bound.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  process.stdout.on("error", () => process.exit(1));
  process.stderr.on("error", () => {});
  process.on("uncaughtException", (error) => console.error(error));
  // The end of the input counts as `exit`, which then waits its turn behind what came before.
  process.stdin.pipe(input, { end: false });
  process.stdin.on("end", () => {
    input.write(`Content-Length: ${EXIT.length}\r\n\r\n${EXIT}`);
    setTimeout(() => process.exit(1), 2 * GRACE);
  });
  connection.listen();
  return server;
}

function protocolOutput(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  return new Writable({ write: (chunk: Buffer, _encoding, done) => void write(chunk, done) });
}

/** Sees messages in and out, so that each request gets its answer, even the last before `exit`. */
class Traffic extends StreamMessageWriter {
  readonly #owed = new Set<ResponseMessage["id"]>();
  #initializeId: ResponseMessage["id"] | undefined;
  /** What has come in while `initialize` is being answered. */
  #held: (() => void)[] = [];
  #exit: (() => void) | undefined;

  admit(message: Message, next: (message: Message) => void): void {
    if (Message.isResponse(message)) return next(message);
    if (this.#initializeId !== undefined) {
      this.#held.push(() => this.admit(message, next));
    } else if (
      Message.isNotification(message) &&
      message.method === "exit" &&
      this.#owed.size > 0
    ) {
      this.#exit = () => next(message);
      setTimeout(this.#exit, GRACE);
    } else {
      if (Message.isRequest(message)) {
        this.#owed.add(message.id);
        if (message.method === "initialize") this.#initializeId = message.id;
      }
      next(message);
    }
  }

  override async write(message: Message): Promise<void> {
    if (!Message.isResponse(message)) return super.write(message);
    const { jsonrpc, id } = message;
    const written = super.write(message).catch((failure: unknown) => {
      const why = `the result cannot be sent: ${messageOf(failure)}`;
      const error = { code: ErrorCodes.InternalError, message: why };
      return super.write({ jsonrpc, id, error } as ResponseMessage);
    });
    if (id === this.#initializeId) {
      this.#initializeId = undefined;
      for (const admit of this.#held.splice(0)) admit();
    }
    await written;
    this.#owed.delete(id);
    if (this.#owed.size === 0) this.#exit?.();
  }
}
