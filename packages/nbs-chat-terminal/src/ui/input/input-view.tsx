import { Box, Text } from "ink";
import type { TeamView } from "nbs-team";
import type { ReactElement } from "react";
import { fit, widthOf } from "../text.ts";
import { useTheme } from "../theme.ts";
import { draftRows } from "./draft-rows.ts";
import type { Editor } from "./editor.ts";
import { hintFor } from "./hint.ts";

export interface InputLayout {
  /** The margin holds the prompt, or an arrow where the draft goes on out of sight. */
  rows: { margin: string; text: string }[];
  hint: string | undefined;
  height: number;
  cursor: { row: number; column: number };
}

export function layoutInput(
  editor: Editor,
  team: TeamView | undefined,
  fullPrompt: string,
  columns: number,
  maxRows: number,
): InputLayout {
  const prompt = widthOf(fullPrompt) <= columns / 2 ? fullPrompt : "> ";
  const indent = widthOf(prompt);
  const blank = " ".repeat(indent);
  const arrow = (sign: string): string => `${sign} `.padStart(indent).slice(0, indent);
  const hint = maxRows > 1 ? hintFor(editor, team, columns - 1) : undefined;
  const hintRows = hint === undefined ? 0 : 1;
  const draft = draftRows(editor, Math.max(2, columns - indent), Math.max(1, maxRows - hintRows));
  const rows = draft.rows.map((text, index) => {
    if (index === 0) return { margin: draft.above ? arrow("↑") : prompt, text };
    return { margin: draft.below && index === draft.rows.length - 1 ? arrow("↓") : blank, text };
  });
  return {
    rows,
    hint: hint && fit(` ${hint}`, columns),
    height: rows.length + hintRows,
    cursor: { row: draft.cursor.row, column: indent + draft.cursor.column },
  };
}

export function InputView({ layout }: { layout: InputLayout }): ReactElement {
  const theme = useTheme();
  return (
    <Box flexDirection="column" flexShrink={0} height={layout.height}>
      {layout.rows.map(({ margin, text }, row) => (
        <Text key={row} wrap="truncate">
          <Text {...theme.accent}>{margin}</Text>
          <Text {...theme.text}>{text}</Text>
        </Text>
      ))}
      {layout.hint !== undefined && (
        <Text {...theme.muted} wrap="truncate">
          {layout.hint}
        </Text>
      )}
    </Box>
  );
}
