import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { readText, ROOT } from "../support/project.js";
import { SUBPATHS } from "./subpaths.js";

/** Where the report is committed. */
export const REPORT_PATH = "api/whitebeam.api.md";

const SCRATCH = ".tmp/api";

/** Runs API Extractor on the built package, and gives its report with what it warned of. */
export function extractReport(): { report: string; warnings: string[] } {
  const config = configFor(writeEntry());
  const warnings: string[] = [];
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.category === "console" || message.logLevel === ExtractorLogLevel.None) return;
      warnings.push(message.formatMessageWithLocation(ROOT));
    },
  });
  return { report: readText(`${SCRATCH}/${basename(REPORT_PATH)}`), warnings };
}

// API Extractor takes one entry. With a namespace for each subpath it lists a shared type once, and
// does not take it for unexported.
function writeEntry(): string {
  const lines = SUBPATHS.map(({ specifier }) => {
    const name = specifier.includes("/") ? specifier.replace("/", "_") : "whitebeam_root";
    return `import * as ${name} from "${specifier}";\nexport { ${name} };\n`;
  });
  const entry = join(ROOT, SCRATCH, "entry.d.ts");
  mkdirSync(join(ROOT, SCRATCH), { recursive: true });
  writeFileSync(entry, lines.join(""));
  return entry;
}

function configFor(entry: string): ExtractorConfig {
  const silent = { logLevel: ExtractorLogLevel.None };
  const warning = { logLevel: ExtractorLogLevel.Warning };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, "package.json"),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { extends: "./tsconfig.base.json", files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName: basename(REPORT_PATH),
        reportFolder: join(ROOT, SCRATCH),
        reportTempFolder: join(ROOT, SCRATCH, "new"),
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: warning },
        tsdocMessageReporting: { default: warning },
        extractorMessageReporting: {
          default: warning,
          "ae-missing-release-tag": silent,
          // ESLint asks for a comment on every export, and a plain member needs none.
          "ae-undocumented": silent,
          // The report has these types, and faults.ts judges them.
          "ae-forgotten-export": silent,
        },
      },
    },
  });
}
