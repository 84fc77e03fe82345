import { expect, test } from "vitest";
import { json, jsonc } from "whitebeam/json";
import { readFiles } from "../scripts/support/project.js";

const SLIPS = { "manifest.broken.json": 3, "route.broken.json": 1, "settings.broken.jsonc": 2 };

test.each(readFiles("fixtures/json", /\.jsonc?$/).map(({ path, text }) => [path, text]))(
  "%s has a diagnostic for each of its slips",
  (path, text) => {
    const { root, diagnostics } = (path.endsWith(".jsonc") ? jsonc : json).parse(text);
    expect(root.text).toBe(text);
    expect(diagnostics).toHaveLength(SLIPS[path.split("/").at(-1)] ?? 0);
  },
);
