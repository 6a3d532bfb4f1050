// Finds the other projects' code in a built checkout: the inputs of its bundles, and what was copied to dist/native.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";

export const NOTICES_FILE: string = "docs/third-party-notices.md";

const DEPENDENCY_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

interface Notice {
  name: string;
  version: string;
  licence: string;
  text: string;
}

function list(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).sort() : [];
}

/** The folders of the dependencies that ship in one package's `dist/`. */
function shippedBy(packageFolder: string): string[] {
  const dist = join(packageFolder, "dist");
  const bundled = list(dist)
    .filter((name) => name.endsWith(".inputs.json"))
    .flatMap((name): string[] => JSON.parse(readFileSync(join(dist, name), "utf8")))
    .flatMap((input) => DEPENDENCY_FOLDER.exec(input)?.[0] ?? []);
  const copied = list(join(dist, "native"))
    .flatMap((name) =>
      name.startsWith("@") ? list(join(dist, "native", name)).map((inner) => join(name, inner)) : name,
    )
    .filter((name) => name !== "package.json")
    .map((name) => join("node_modules", name));
  return [...bundled, ...copied].map((path) => realpathSync(join(packageFolder, path)));
}

function readNotice(root: string, folder: string): Notice {
  const { name, version, license }: { name: string; version: string; license: string } = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  // For a licence that a package leaves out: its own, or that of code which it has itself taken in.
  const supplement = join(root, "tools/build/licences", `${name.replace("@", "").replace("/", "-")}.txt`);
  const own = list(folder).filter((file) => LICENCE_FILE.test(file));
  const files = [...own.map((file) => join(folder, file)), supplement].filter(existsSync);
  if (files.length === 0) throw new Error(`${name} ships no licence text. Put it in ${supplement}.`);
  const texts = files.map((file) =>
    readFileSync(file, "utf8")
      .replace(/[ \t\r]+$/gm, "")
      .replace(/^\n+|\n+$/g, ""),
  );
  return { name, version, licence: license, text: texts.join("\n\n") };
}

export function renderNotices(root: string): string {
  const folders = new Set(list(join(root, "packages")).flatMap((name) => shippedBy(join(root, "packages", name))));
  const notices = [...folders].map((folder) => readNotice(root, folder));
  notices.sort((one, other) => (`${one.name} ${one.version}` < `${other.name} ${other.version}` ? -1 : 1));
  return [
    "# Third-party notices",
    "",
    "The built tools contain the packages below, bundled or as native files. `pnpm notices` writes this page from a build.",
    "",
    ...notices.map(({ name, version, licence }) => `- \`${name}\` ${version} (${licence})`),
    ...notices.flatMap(({ name, version, text }) => ["", `## ${name} ${version}`, "", "```text", text, "```"]),
    "",
  ].join("\n");
}
