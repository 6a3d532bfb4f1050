import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { repairFeatures } from "../src/edits/codex-features.ts";
import { EditError } from "../src/edits/edit-error.ts";

test.each([
  ['[features]\nundo = true\n\nmodel = "m"\n', 'model = "m"\n\n[features]\nundo = true\n', ["model"]],
  [
    '#:schema s\n# Looks\n[tui]\nx = 1\r\n[features]\n# Why\nnotify = [\n  "a", # first\n] # last\nundo = true',
    '#:schema s\n# Why\nnotify = [\n  "a", # first\n] # last\n\n# Looks\n[tui]\nx = 1\r\n[features]\nundo = true',
    ["notify"],
  ],
  [
    'model = "m"\r\n\r\n[features]\r\napps = true\r\nhide_agent_reasoning = true',
    'model = "m"\r\nhide_agent_reasoning = true\r\n\r\n[features]\r\napps = true',
    ["hide_agent_reasoning"],
  ],
])("trapped keys move above the first header (%#)", (before, text, moved) => {
  expect(repairFeatures(before)).toEqual({ text, moved, problems: [] });
});

test.each([
  "",
  'model = "m"\n\n\n[features]\nmulti_agent_v2 = { enabled = true }\nnetwork_proxy.mode = "x"\nhooks = true',
  'instructions = """\n[features]\nmodel = "m"\n"""\n[features.multi_agent_v2]\nhint = "x"\n',
])("a healthy file is left alone (%#)", (text) => {
  expect(repairFeatures(text)).toEqual({ text, moved: [], problems: [] });
});

test("what cannot be moved is reported at its new line, and the rest is moved", () => {
  expect(
    repairFeatures('model = "a"\n[features]\nmodel = "b"\ntui.x = 1\nundo = "true"\nprofile = "p"\n[tui]\n'),
  ).toEqual({
    text: 'model = "a"\nprofile = "p"\n[features]\nmodel = "b"\ntui.x = 1\nundo = "true"\n[tui]\n',
    moved: ["profile"],
    problems: [
      expect.stringMatching(/^model on line 4 .*also set/),
      expect.stringMatching(/^tui.x on line 5 .*also set/),
      expect.stringMatching(/^undo on line 6 .*Remove the quotes/),
    ],
  });
});

test.each(["[features]\nmodel = \n", "a = 1\na = 2\n"])("invalid TOML is refused with its line: %j", (text) => {
  expect(() => repairFeatures(text)).toThrow(EditError);
  expect(() => repairFeatures(text)).toThrow(/^not valid TOML at line 2, column \d+: .*try again\.$/);
});

const FLAGS = ["undo = true", "apps = false # off", "multi_agent_v2 = { enabled = true }", "network_proxy.port = 1"];
const TRAPPED = [
  '# mine\n"model" = "é😀"',
  'notify = [\n  "a",\n\n  "b"\n]',
  'instructions = """\n[features]\n\n# text"""',
  "  disable_paste_burst = true",
  "history = { max_bytes = 1 }",
  "tools.view_image = true",
];

test("a repair changes only where the trapped keys belong, and loses no line", () => {
  const parts = fc.tuple(
    fc.subarray(["# top", 'profile = "p"', "", "# looks\n[tui]\nx = 1"]),
    fc.shuffledSubarray([...FLAGS, ...TRAPPED, "", "", "# loose"]),
    fc.subarray(["", "[otel]\ny = 2"]),
    fc.constantFrom("\n", "\r\n"),
  );
  const filled = (text) => text.split(/\r?\n/).filter(Boolean).sort();
  fc.assert(
    fc.property(parts, ([head, body, tail, eol]) => {
      const join = (...lines) => lines.flat().join("\n").replaceAll("\n", eol);
      const before = join(head, "[features]", body, tail);
      const trapped = body.filter((line) => TRAPPED.includes(line));
      const { text, moved, problems } = repairFeatures(before);
      const flags = body.filter((line) => FLAGS.includes(line));
      expect(parse(text)).toEqual(parse(join(trapped, head, "[features]", flags, tail)));
      expect([moved.length, problems]).toEqual([trapped.length, []]);
      expect(filled(text)).toEqual(filled(before));
      expect(text.replaceAll(eol, "")).not.toMatch(/[\r\n]/);
      expect(repairFeatures(text)).toEqual({ text, moved: [], problems: [] });
    }),
    SEEDED,
  );
});
