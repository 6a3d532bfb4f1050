import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bind } from "../src/cli/bind.ts";
import { scan } from "../src/cli/scan.ts";

const post = {
  summary: "",
  example: "tool post",
  arguments: [{ name: "file" }, { name: "text", text: true }],
  options: { title: { value: "T", help: "" }, "dry-run": { help: "" }, "no-wait": { help: "" } },
  run() {},
};
const exec = { ...post, arguments: [{ name: "words", many: true }], flagsEndAfter: 1 };
const type = { ...post, arguments: [{ name: "to" }, { name: "words", many: true }], flagsEndAfter: 1 };

function parse(argv, command = post, tool = {}) {
  const scanned = scan({ tool: { name: "tool", ...tool }, name: "post", path: "tool post", command }, argv);
  return scanned.kind === "run" ? bind(command, scanned.words, scanned.options) : scanned.kind;
}

const awkward = fc.oneof(
  fc.constantFrom("007", "1e3", "0x10", "", " ", "-", "---", "-5", "- item", "--x y", "--", "--help", "true", "a=b"),
  fc.string({ unit: "grapheme" }),
);

test("any text survives as an option's value, in both forms, and as a word after --", () => {
  fc.assert(
    fc.property(awkward, awkward, awkward, fc.boolean(), (title, file, text, joined) => {
      const parsed = parse([...(joined ? [`--title=${title}`] : ["--title", title]), "--dry-run", "--", file, text]);
      expect([parsed.option("title"), parsed.arg("file"), parsed.arg("text")]).toEqual([title, file, text]);
      expect([parsed.flag("dry-run"), parsed.flag("no-wait")]).toEqual([true, false]);
    }),
    SEEDED,
  );
});

test.each(["007", "", "-", "- the item", "--x y", "-5", "--verbose", "-rf", "---"])("%j is taken as text", (text) => {
  expect(parse(["--no-wait", "f", text]).arg("text")).toBe(text);
});

test("a misspelt flag is refused with the nearest one, even where text could stand", () => {
  expect(() => parse(["f", "--titel=x"])).toThrow(/unknown option: --titel=x\nDid you mean '--title'\?/);
  expect(() => parse(["--dryrun", "f", "t"])).toThrow("Did you mean '--dry-run'?");
  expect(() => parse(["f", "--bogus", "t"])).toThrow("unknown option: --bogus");
  expect(() => parse(["--constructor", "f", "t"])).toThrow("unknown option");
});

test("extra words, missing words, and misused options are refused", () => {
  expect(() => parse(["f", "two", "words"])).toThrow("unexpected argument: words");
  expect(() => parse(["f"])).toThrow("post requires <file> <text>");
  expect(() => parse(["f", "t", "--dry-run=no"])).toThrow("takes no value");
  expect(() => parse(["f", "t", "--title"])).toThrow("needs a value");
});

test("the tool says which use of a repeated option counts", () => {
  const argv = ["f", "t", "--title=a", "--title=b"];
  expect(parse(argv).option("title")).toBe("b");
  expect(parse(argv, post, { repeatedOption: "first" }).option("title")).toBe("a");
});

test("a command that runs another leaves that one's flags alone", () => {
  const parsed = parse(["--title=a", "ls", "--title=b", "--", "--help"], exec);
  expect([parsed.option("title"), parsed.args("words")]).toEqual(["a", ["ls", "--title=b", "--", "--help"]]);
  expect(parse(["h", "--", "-h", "--"], type).args("words")).toEqual(["-h", "--"]);
  expect(parse(["--help"], exec)).toBe("help");
});
