// Screen lines that go to the chat reach every agent and its model's vendor, so what looks like a secret is masked.
// This is a net with holes, and in doubt it masks too much. The scanners that exist read files, where no terminal has
// cut a key in two.
//
// The text is searched as it is, and then from each row again, joined to the rows that it may have wrapped onto.

const MASK = "[masked]";
const MIN_VALUE_LENGTH = 8;
const MAX_WRAPPED_ROWS = 100;
/** How much of a terminal's width a CLI may spend on margins and frames. */
const MARGIN = 12;
const FRAME = /[\u2500-\u259f\u23bf]/g;

type Span = [start: number, end: number];

const VENDOR_KEYS: readonly RegExp[] = [
  /(?:sk|xai)-[\w-]{20,}/,
  /(?:[sr]k_(?:live|test)|whsec|gh[opusr]|github_pat|gsk|do[opr]_v1|shp(?:at|ca|pa|ss)|lin_api|sbp)_\w{16,}/,
  /(?:npm|hf)_[A-Za-z0-9]{30,}/,
  /(?:gl(?:pat|rt|dt|ptt)|xox[a-z]|xapp|pypi|GOCSPX|dckr_pat|tskey|AGE-SECRET-KEY)[-_][\w-]{16,}/,
  /(?:AKIA|ASIA)[A-Z0-9]{16}/,
  /AIza[\w-]{30,}/,
  /(?:ya29|SG|hvs)\.[\w.-]{20,}/,
  // A JSON web token.
  /eyJ[\w-]{10,}(?:\.[\w-]*)*/,
];

/** The secret is the first group. */
const SHAPES: readonly RegExp[] = [
  new RegExp(`(?<![A-Za-z0-9])(${VENDOR_KEYS.map(({ source }) => source).join("|")})`, "dg"),
  /(-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,6}-----[\s\S]*?(?:-----END [A-Z ]{1,40}-----|$))/dg,
  /authorization\\?["']?[ \t]*[:=][ \t]*\\?["']?(?:(?:basic|bearer|token|digest)\s+)?([^\s"'][^\n"']*)/dgi,
  /\bbearer\s+([\w.~+/-]{16,}=*)/dgi,
  /:\/\/[^\s:/]*:([^\s/]+)@/dg,
  /https?:\/\/([\w-]{20,})@/dg,
  /hooks\.slack\.com\/services\/([\w/]+)/dg,
];

const KEY_END = /-----END [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,6}-----/;
const NAME = /(?<![\w.-])(?:(--[\w-]+) (?!-)|([\w.-]+)\\?["']?[ \t]*([:=])(?![:=])>?[ \t]*)/g;
const QUOTED = /\\?"((?:[^"\\\n]|\\.)*)|'([^'\n]*)/dy;
const TO_SPACE = /(\S+)/dy;
const TO_ROW_END = /([^\n]+)/dy;

function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .replace(/[.-]/g, "_")
    .toLowerCase();
  if (/_(file|path|dir|sock|limit|count|name|type|url|stdin|ts|js|py|md|json|yaml|txt)$/.test(words)) return false;
  if (/^[A-Z\d_]+_KEY$/.test(name)) return true;
  return (
    /(password|passwd|passphrase|secret|token|credentials?|cookie)(_|\d|$)/.test(words) ||
    /(api|access|account|private|signing|encryption|master|licen[sc]e)_?key(_|\d|$)|_(pass|pwd|pat|auth|dsn)$/.test(
      words,
    )
  );
}

function namedValues(text: string): Span[] {
  const spans: Span[] = [];
  for (const { 0: whole, 1: flag, 2: name = flag ?? "", 3: sign, index } of text.matchAll(NAME)) {
    if (index < (spans.at(-1)?.[1] ?? 0) || !isSecretName(name)) continue;
    const bare = sign === ":" ? TO_ROW_END : TO_SPACE;
    QUOTED.lastIndex = index + whole.length;
    bare.lastIndex = index + whole.length;
    const [, one, other] = (QUOTED.exec(text) ?? bare.exec(text))?.indices ?? [];
    const span = one ?? other;
    if (span) spans.push(span);
  }
  return spans;
}

function shapedSecrets(text: string): Span[] {
  const shaped = SHAPES.flatMap((shape) =>
    [...text.matchAll(shape)].flatMap(({ indices }) => indices?.slice(1, 2) ?? []),
  );
  return [...shaped, ...namedValues(text)];
}

/** The end of a private key whose first line has scrolled away. */
function keyTail(text: string): Span[] {
  const end = KEY_END.exec(text);
  return end && !text.slice(0, end.index).includes("-----BEGIN") ? [[0, end.index + end[0].length]] : [];
}

/** Some of a text's characters, and the place in it of each. */
interface Excerpt {
  text: string;
  placeOf(index: number): number;
}

function excerpt(text: string, pieces: readonly Span[]): Excerpt {
  return {
    text: pieces.map((piece) => text.slice(...piece)).join(""),
    placeOf(index: number): number {
      let left = index;
      for (const [start, end] of pieces) {
        if (left < end - start) return start + left;
        left -= end - start;
      }
      return text.length;
    },
  };
}

const spansOf = (text: string, pattern: RegExp): Span[] =>
  [...text.matchAll(pattern)].map(({ 0: match, index }) => [index, index + match.length]);

const placed = ({ placeOf }: Excerpt, [start, end]: Span): Span => [placeOf(start), placeOf(end - 1) + 1];

function wrappedSecrets(text: string): Span[] {
  const rows = spansOf(text, /\S(?:.*\S)?/g);
  const widths = rows.map(([start, end]) => end - (text.lastIndexOf("\n", start) + 1));
  const full = Math.max(20, widths.reduce((most, width) => Math.max(most, width), 0) - MARGIN);
  const wraps = rows.map(([, end], at): boolean => {
    const next = rows[at + 1];
    if (!next || /\n.*\n/s.test(text.slice(end, next[0]))) return false;
    const [word = ""] = text.slice(...next).split(" ", 1);
    return (widths[at] ?? 0) >= full || (/^[\w+/=.-]{8,}["',;]*$/.test(word) && /\d[A-Za-z]|[a-z][A-Z]/.test(word));
  });
  return rows.flatMap(([start, end], first): Span[] => {
    let last = first;
    while (wraps[last] && last - first < MAX_WRAPPED_ROWS) last++;
    if (last === first) return [];
    const joined = excerpt(text, rows.slice(first, last + 1));
    // Where a row's end is what ends a value, joined rows would make it swallow them all.
    const limit = ([from, to]: Span): Span => {
      const space = joined.text.indexOf(" ", Math.max(from, end - start));
      return [from, space < 0 ? to : Math.min(to, space)];
    };
    const quoted = ([from]: Span): boolean => /["']/.test(joined.text[from - 1] ?? "");
    return shapedSecrets(joined.text)
      .filter(([from, to]) => from < to)
      .map((span) => placed(joined, quoted(span) ? span : limit(span)));
  });
}

/** Known values are found however they are spaced or wrapped. */
function environmentSecrets(text: string): Span[] {
  const solid = excerpt(text, spansOf(text, /\S+/g));
  const spans: Span[] = [];
  for (const [name, spaced = ""] of Object.entries(process.env)) {
    const value = isSecretName(name) ? spaced.replace(/\s/g, "") : "";
    if (value.length < MIN_VALUE_LENGTH) continue;
    for (let at = solid.text.indexOf(value); at >= 0; at = solid.text.indexOf(value, at + value.length)) {
      spans.push(placed(solid, [at, at + value.length]));
    }
  }
  return spans;
}

/** Puts `[masked]` for each secret, once on each row that it covers. The rows, and all else on them, stay. */
export function maskSecrets(text: string): string {
  const plain = text.replace(FRAME, " ");
  const isSecret = new Uint8Array(text.length);
  for (const find of [shapedSecrets, keyTail, wrappedSecrets, environmentSecrets]) {
    for (const [start, end] of find(plain)) isSecret.fill(1, start, end);
  }
  const marks = Array.from(isSecret, (secret, at): string => {
    const character = plain.charAt(at);
    if (!secret || character === "\n") return "-";
    return /\s/.test(character) ? " " : "x";
  }).join("");
  let [masked, from] = ["", 0];
  for (const [start, end] of spansOf(marks, /x(?:[x ]*x)?/g)) {
    masked += text.slice(from, start) + MASK;
    from = end;
  }
  return masked + text.slice(from);
}
