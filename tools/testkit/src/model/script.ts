// The model reads its script from the conversation, so a resumed or restarted agent needs no set-up:
//
//   RUN<<command>>   reply with a call of the CLI's shell tool; one call per reply, in order
//   RUN<<Tool{...}>> in Anthropic's protocol, the same for any other tool, with its input as JSON
//   SLOW<<seconds>>  delay the reply that is due at this point
//   HOLD<<name>>     keep that reply back until the test releases the name
//
// All that the model is told between two replies (prompts, hook output, tool output) is read as one script,
// which takes the place of what was left of the last. A finished or interrupted turn leaves nothing.

/** One step of a conversation, whichever protocol carried it. */
export type Move = { kind: "told"; text: string } | { kind: "called-tool" } | { kind: "ended-turn" };

export interface NextReply {
  /** With no command, the reply ends the turn. */
  command?: string;
  delayMs: number;
  holds: string[];
}

interface Directive {
  source: string;
  verb: string;
  argument: string;
}

// The look-ahead lets an argument end in `>`.
const DIRECTIVE = /(RUN|SLOW|HOLD)<<(.*?)>>(?!>)/gs;
const ESCAPED_DIRECTIVE = /(RUN|SLOW|HOLD)&lt;&lt;/;
const XML_ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function directivesIn(text: string): Directive[] {
  // Codex and Gemini CLI escape what hooks say.
  const plain = ESCAPED_DIRECTIVE.test(text)
    ? text.replace(/&(\w+);/g, (entity: string, name: string): string => XML_ENTITIES[name] ?? entity)
    : text;
  return Array.from(plain.matchAll(DIRECTIVE), ([source, verb = "", argument = ""]) => ({ source, verb, argument }));
}

/** Cuts a script after its first RUN: what shapes the next reply, and what is left for later ones. */
function splitAtRun(script: readonly Directive[]): [now: Directive[], later: Directive[]] {
  const end = script.findIndex(({ verb }) => verb === "RUN") + 1 || script.length;
  return [script.slice(0, end), script.slice(end)];
}

function currentScript(moves: readonly Move[]): Directive[] {
  let leftOver: Directive[] = [];
  let sinceReply: Directive[] = [];
  const current = (): Directive[] => (sinceReply.length > 0 ? sinceReply : leftOver);
  for (const move of moves) {
    if (move.kind === "told") {
      // A CLI may pass one hook's text on twice.
      const known = new Set(sinceReply.map(({ source }) => source));
      sinceReply.push(...directivesIn(move.text).filter(({ source }) => !known.has(source)));
    } else {
      leftOver = move.kind === "called-tool" ? splitAtRun(current())[1] : [];
      sinceReply = [];
    }
  }
  return current();
}

export function nextReply(moves: readonly Move[]): NextReply {
  const [due] = splitAtRun(currentScript(moves));
  const argumentsOf = (wanted: string): string[] =>
    due.filter(({ verb }) => verb === wanted).map(({ argument }) => argument);
  return {
    command: argumentsOf("RUN")[0],
    delayMs: argumentsOf("SLOW").reduce((total, seconds) => total + (Number(seconds) || 0) * 1000, 0),
    holds: argumentsOf("HOLD"),
  };
}
