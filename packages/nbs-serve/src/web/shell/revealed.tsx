import type { VNode } from "preact";

/** Control codes, and what turns the direction of text round. */
const DECEPTIVE = /((?:(?![\t\n]|\r\n)[\p{Cc}\u202a-\u202e\u2066-\u2069])+)/u;
/** Also all that is drawn as nothing or as a mere space. */
const NOT_PLAIN = /((?:(?![ \t\n])[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800])+)/u;
const MAX_MARKS = 200;

function codes(hidden: string): string {
  const code = (character: string): string => (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return Array.from(hidden, (character) => `‹U+${code(character).padStart(4, "0")}›`).join("");
}

/** Text with the code of each character that could mislead. `exact` is for what is about to be run. */
export function Revealed({ text, exact = false }: { text: string; exact?: boolean }): VNode {
  const parts = text.split(exact ? NOT_PLAIN : DECEPTIVE).map((part, index) => (index % 2 ? codes(part) : part));
  if (parts.length > MAX_MARKS * 2) return <>{parts.join("")}</>;
  return (
    <>
      {parts.map((part, index) =>
        index % 2 ? (
          <span key={index} class="code-point">
            {part}
          </span>
        ) : (
          part
        ),
      )}
    </>
  );
}
