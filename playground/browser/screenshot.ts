// Retakes the manual's picture from the built playground.
import { fileURLToPath } from "node:url";
import { openSite } from "./site.js";

const path = fileURLToPath(new URL("../../docs/images/playground.png", import.meta.url));
const site = await openSite();
try {
  const viewport = { width: 1240, height: 820 };
  const page = await site.browser.newPage({ viewport, deviceScaleFactor: 2 });
  await page.goto(`${site.url}#orchard.leo`);
  await page.locator(".cm-line", { hasText: "trees *" }).click();
  await page.keyboard.press("End");
  for (const _ of "u64;") await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("500", { delay: 100 });
  await page.getByRole("textbox", { name: "Pattern" }).fill("return $VALUE;");
  await page.getByLabel("Explain repairs").check();
  await page.getByRole("button", { name: "Next ERROR" }).click();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(600);
  await page.screenshot({ path });
} finally {
  await site.close();
}
