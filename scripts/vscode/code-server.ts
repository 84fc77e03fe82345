import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { run } from "../package/run.js";

/** VS Code, served on loopback. */
export interface CodeServer {
  readonly origin: string;
  readonly password: string;
  /** The folder of VS Code's logs. */
  readonly logs: string;
  stop(): Promise<void>;
}

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "chat.disableAIFeatures": true,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.colorTheme": "Light Modern",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  // So that every suggestion is the server's, and shows only on request.
  "editor.wordBasedSuggestions": "off",
  "editor.quickSuggestions": { other: "off" },
};

/** Installs an extension into a fresh profile in `home`, and starts code-server with it. */
export async function startCodeServer(program: string, home: string, vsix: string) {
  mkdirSync(join(home, "data/User"), { recursive: true });
  writeFileSync(join(home, "data/User/settings.json"), JSON.stringify(SETTINGS));
  const password = randomUUID();
  const config = `bind-addr: 127.0.0.1:0\nauth: password\npassword: ${password}\ncert: false\n`;
  writeFileSync(join(home, "config.yaml"), config);
  const flags = [
    `--config=${join(home, "config.yaml")}`,
    `--user-data-dir=${join(home, "data")}`,
    `--extensions-dir=${join(home, "extensions")}`,
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  // VS Code needs a later Node than we do, and conda puts one beside the program.
  const path = isAbsolute(program) ? [`PATH=${dirname(program)}:${process.env.PATH}`] : [];
  // An empty gallery means no marketplace.
  const command = [...path, "EXTENSIONS_GALLERY={}", `XDG_DATA_HOME=${home}`, program, ...flags];
  run(home, ["env", ...command, "--install-extension", vsix]);

  // In a process group of its own, so that the extension host and the language server end with it.
  const child = spawn("env", [...command, "--disable-workspace-trust"], {
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(child, "exit");
  const end = () => child.exitCode === null && process.kill(-child.pid!, "SIGKILL");
  process.once("exit", end);
  const origin = await new Promise<string>((resolve, reject) => {
    let log = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      const found = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((log += text));
      if (found) resolve(found[1]!);
    });
    void ended.then(() => reject(new Error(`code-server ended:\n${log}`)));
  });
  const stop = async () => {
    process.off("exit", end);
    end();
    await ended;
  };
  return { origin, password, logs: join(home, "data/logs"), stop } satisfies CodeServer;
}
