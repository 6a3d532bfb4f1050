// What a project is made with, and how it is tested, from the files at its root.
import { join } from "node:path";
import { isRecord, pathExists, readTextFile } from "@nbs/core";

export interface Stack {
  names: string[];
  verify: string | undefined;
}

const PACKAGE_MANAGERS = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun run",
  "bun.lockb": "bun run",
};
const FRAMEWORKS = ["typescript", "react", "next", "vue", "svelte", "@angular/core", "express", "vitest", "jest"];
const MARKERS: readonly (readonly [file: string, name: string, verify: string])[] = [
  ["Cargo.toml", "Rust", "cargo test"],
  ["go.mod", "Go", "go test ./..."],
  ["pyproject.toml", "Python", "python3 -m pytest"],
  ["pytest.ini", "Python", "python3 -m pytest"],
  ["setup.py", "Python", "python3 -m pytest"],
  ["pom.xml", "Maven", "mvn --batch-mode test"],
  ["gradlew", "Gradle", "./gradlew test"],
];

function textOf(root: string, name: string): string | undefined {
  return pathExists(join(root, name)) ? readTextFile(join(root, name)) : undefined;
}

function manifestOf(text: string): Record<string, unknown> {
  try {
    const fields: unknown = JSON.parse(text);
    return isRecord(fields) ? fields : {};
  } catch {
    return {};
  }
}

function nodeStack(root: string): Stack[] {
  const text = textOf(root, "package.json");
  if (text === undefined) return [];
  const { scripts, dependencies, devDependencies } = manifestOf(text);
  const uses = (name: string): boolean =>
    [dependencies, devDependencies].some((list) => isRecord(list) && name in list);
  const manager = Object.entries(PACKAGE_MANAGERS).find(([file]) => pathExists(join(root, file)))?.[1] ?? "npm";
  // `npm init` writes a test script that only fails.
  const hasTests = isRecord(scripts) && typeof scripts.test === "string" && !/no test specified/.test(scripts.test);
  return [{ names: ["Node.js", ...FRAMEWORKS.filter(uses)], verify: hasTests ? `${manager} test` : undefined }];
}

export function detectStack(root: string): Stack {
  const marked = MARKERS.filter(([file]) => pathExists(join(root, file))).map(
    ([, name, verify]): Stack => ({ names: [name], verify }),
  );
  const target = /^(test|check)\s*:(?!=)/m.exec(textOf(root, "Makefile") ?? "")?.[1];
  const found = [...nodeStack(root), ...marked, ...(target ? [{ names: ["Make"], verify: `make ${target}` }] : [])];
  return {
    names: [...new Set(found.flatMap(({ names }) => names))],
    verify: found.find(({ verify }) => verify)?.verify,
  };
}
