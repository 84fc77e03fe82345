import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { script } from "../support/command.js";
import { ROOT } from "../support/project.js";

const command = script("check:neovim", "Try `whitebeam lsp` in headless Neovim.").parse();

const folder = mkdtempSync(join(tmpdir(), "whitebeam-neovim-"));
const server = [process.execPath, join(ROOT, "dist/packages/cli/main.js"), "lsp", "--stdio"];
const { status, error } = spawnSync(
  "nvim",
  ["--headless", "--clean", "-n", "-c", "lua dofile(vim.env.WHITEBEAM_CHECK)", "-c", "cquit"],
  {
    cwd: folder,
    stdio: ["ignore", "inherit", "inherit"],
    timeout: 180_000,
    env: {
      ...process.env,
      // Neovim writes its logs there.
      ...{ XDG_CACHE_HOME: folder, XDG_STATE_HOME: folder, XDG_DATA_HOME: folder },
      WHITEBEAM_CHECK: join(ROOT, "scripts/neovim/check.lua"),
      WHITEBEAM_SERVER: JSON.stringify(server),
    },
  },
);
rmSync(folder, { recursive: true, force: true });
if (error) command.error(`error: cannot run nvim (Debian's package is neovim): ${error.message}`);
process.exitCode = status ?? 1;
