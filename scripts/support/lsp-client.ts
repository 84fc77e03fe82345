import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node.js";
import { ROOT } from "./project.js";

/** Runs a script as a language server, and connects the protocol's own client library to it. */
export function spawnServer(script: string, ...args: string[]) {
  const child = spawn(process.execPath, [script, ...args], { cwd: ROOT });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const status = once(child, "close").then(([code]) => code as number | null);
  // Disposing rejects the requests that a dead server would leave waiting for ever.
  void status.then(() => connection.dispose());
  connection.listen();
  return { child, connection, status };
}
