import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { makeProject, NAME, vsixIn } from "../init/project.js";
import { launchChromium } from "../support/browser.js";
import { script } from "../support/command.js";
import { ROOT } from "../support/project.js";
import { startCodeServer } from "./code-server.js";
import { Editor, until } from "./editor.js";

const options = script("check:vscode", "Try a new project's extension in VS Code, in Chromium.")
  .option("--code-server <path>", "the program, by its full path or its name", "code-server")
  .option("--project <folder>", `a project from \`whitebeam init ${NAME}\`, already packaged`)
  .option(
    "--screenshots <folder>",
    "where to put one of each step, and the logs",
    join(ROOT, ".tmp/vscode"),
  )
  .parse()
  .opts<{ codeServer: string; project?: string; screenshots: string }>();

// The colours of the theme Light Modern.
const COMMENT = "rgb(0, 128, 0)";
const NUMBER = "rgb(9, 134, 88)";
const STRING = "rgb(163, 21, 21)";
const NAMESPACE = "rgb(38, 127, 153)";

/** Each step goes on from the one before, in the sample `service`. */
const STEPS: Record<string, (editor: Editor) => Promise<void>> = {
  async colours(editor) {
    const colors = (...texts: string[]) => Promise.all(texts.map((it) => editor.colorOf(it)));
    await until(() => colors("How", "8000", "north"), [COMMENT, NUMBER, STRING]);
    // Only the server knows that a name is a section's.
    await until(() => colors("tls"), [NAMESPACE]);
  },

  async "comments and pairs"(editor) {
    await editor.goTo(4, 1);
    await editor.type('a = ["b');
    await editor.press("Control+/");
    await until(() => editor.line(4), '# a = ["b"]');
    await editor.press("End", "Shift+Home", "Delete");
    await until(() => editor.line(4), "");
  },

  async error(editor) {
    await editor.goTo(7, 19);
    await editor.press("Delete", "ArrowRight", "ArrowRight");
    await until(() => editor.texts('[id="status.problems"]'), ["1 0"]);
    await editor.press("Control+Shift+M");
    await editor.page.getByText('expected `,` or `]`, found `"south"`').first().waitFor();
    await editor.press("Control+1");
  },

  async "quick fix"(editor) {
    await editor.page.locator(".codicon-lightbulb-autofix, .codicon-light-bulb").first().waitFor();
    await editor.press("Control+.");
    await editor.page.locator(".action-widget").getByText("Insert `,`").waitFor();
  },

  async fixed(editor) {
    await editor.press("Enter");
    await until(() => editor.line(7), '  hosts = ["north", "south"];');
    await until(() => editor.texts('[id="status.problems"]'), ["0 0"]);
  },

  async completion(editor) {
    await editor.goTo(8, 13);
    await editor.press("Control+Space");
    const labels = async () => (await editor.texts(".suggest-widget .label-name")).sort();
    await until(labels, ["base_port", "false", "hosts", "minute", "port", "true"]);
  },

  async definition(editor) {
    await editor.press("Escape");
    await editor.goTo(6, 12);
    await editor.press("F12");
    await until(() => editor.position(), "Ln 2, Col 1");
  },

  async rename(editor) {
    await editor.press("F2");
    await editor.page.locator(".rename-box input:focus").waitFor();
    await editor.type("first\n");
    const lines = () => Promise.all([editor.line(2), editor.line(6)]);
    await until(lines, ["first = 8000;", "  port = first + 80;"]);
  },
};

// Ending by `exit` lets code-server be stopped too.
process.once("SIGINT", () => process.exit(130)).once("SIGTERM", () => process.exit(143));
const scratch = mkdtempSync(join(tmpdir(), "whitebeam-vscode-"));
try {
  const project = options.project ? resolve(options.project) : makeProject(scratch);
  const samples = join(scratch, "samples");
  cpSync(join(project, "samples"), samples, { recursive: true });
  const server = await startCodeServer(options.codeServer, scratch, vsixIn(project));
  try {
    const browser = await launchChromium();
    try {
      await tryExtension(await Editor.open(browser, server, samples, `service.${NAME}`));
    } finally {
      await browser.close();
    }
  } finally {
    await server.stop();
    cpSync(server.logs, join(options.screenshots, "logs"), { recursive: true });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function tryExtension(editor: Editor): Promise<void> {
  mkdirSync(options.screenshots, { recursive: true });
  for (const [name, step] of Object.entries(STEPS)) {
    try {
      await step(editor);
      console.log(`ok    ${name}`);
    } finally {
      const path = join(options.screenshots, `${name.replaceAll(" ", "-")}.png`);
      await editor.page.screenshot({ path });
    }
  }
}
