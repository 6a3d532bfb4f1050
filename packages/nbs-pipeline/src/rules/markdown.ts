export interface Line {
  /** Counts from 1. */
  number: number;
  text: string;
}

export interface Heading {
  level: number;
  title: string;
}

const FENCE = /^[\s>]*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}(?!.*`)|~{3,})(.*)$/;
const FRONT_MATTER = /^\s*---[ \t]*\n[\w-]+:[\s\S]*?\n---[ \t]*$/my;

export const LIST_ITEM: RegExp = /^[\s>]*(?:[-*+]|\d+[.)])\s/;
export const TICKED_TASK: RegExp = /^[\s>]*(?:[-*+]|\d+[.)])\s+\[[xX✓✔]\](?![([])/;

/** Keeps every other character in its column. */
export const withoutCode = (text: string): string => text.replace(/(`+)[^`]+\1/g, (code) => " ".repeat(code.length));

/** What a reader is told: the lines outside front matter, code fences and comments. */
export function proseLines(markdown: string): Line[] {
  const whole = markdown.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const body = whole.replace(new RegExp(FRONT_MATTER), (matter) => matter.replace(/[^\n]/g, ""));
  const lines: Line[] = [];
  let fence: string | undefined;
  let isInComment = false;
  for (const [index, text] of body.split("\n").entries()) {
    const [, mark, rest] = FENCE.exec(text) ?? [];
    if (fence) {
      if (mark?.startsWith(fence) && rest?.trim() === "") fence = undefined;
    } else if (isInComment || /^\s*<!--/.test(text)) isInComment = !text.includes("-->");
    else if (mark) fence = mark;
    else lines.push({ number: index + 1, text: text.replace(/<!--.*?-->/g, "") });
  }
  return lines;
}

export function headingOf({ text }: Line): Heading | undefined {
  const [, marks, title = ""] = /^ {0,3}(#{1,6})\s(.*)$/.exec(text) ?? [];
  return marks
    ? {
        level: marks.length,
        title: title
          .replace(/\s+/g, " ")
          .replace(/ #+ ?$/, "")
          .trim(),
      }
    : undefined;
}

/** The lines under a heading, up to the next of its rank or higher. */
export function sectionUnder(lines: readonly Line[], heading: Line, level: number): Line[] {
  const rest = lines.slice(lines.indexOf(heading) + 1);
  const end = rest.findIndex((line) => (headingOf(line)?.level ?? Infinity) <= level);
  return end < 0 ? rest : rest.slice(0, end);
}
