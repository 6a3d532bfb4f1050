import { Box, Text } from "ink";
import { createElement, type ReactElement } from "react";
import type { Frame } from "./frame.ts";
import { InputView } from "./input/input-view.tsx";
import { clipLine, type Line } from "./line.ts";
import { ThemeContext } from "./theme.ts";

function Lines({ lines, columns }: { lines: readonly Line[]; columns: number }): ReactElement {
  const rows = lines.map((line): ReactElement => {
    const spans = clipLine(line, columns).map(({ text, style }) => createElement(Text, style, text));
    return createElement(Box, { height: 1, flexShrink: 0 }, createElement(Text, { wrap: "truncate" }, ...spans));
  });
  // As arguments, rows need no keys: a row is its position.
  return createElement(Box, { flexDirection: "column", flexShrink: 0, width: columns }, ...rows);
}

/** The team is on the left, so that others' text ends each row and can push nothing aside. */
export function Upper({ frame }: { frame: Frame }): ReactElement {
  const { size, theme, panel, paneColumns } = frame;
  const { columns } = size;
  return (
    <ThemeContext.Provider value={theme}>
      <Box flexDirection="column" width={columns} height={frame.upperRows}>
        <Lines lines={frame.top} columns={columns} />
        <Box flexGrow={1} flexBasis={0} overflowY="hidden">
          <Lines lines={frame.pane} columns={paneColumns} />
          <Box flexDirection="column" justifyContent="flex-end" marginLeft={1}>
            <Lines lines={frame.body} columns={Math.max(1, columns - paneColumns - 2)} />
          </Box>
        </Box>
        {panel && (
          <Box key={panel.key} flexDirection="column" flexShrink={0} overflowY="hidden">
            <panel.Component columns={panel.columns} rows={panel.rows} onKeys={panel.onKeys} onDone={panel.onDone} />
          </Box>
        )}
      </Box>
    </ThemeContext.Provider>
  );
}

export function Lower({ frame }: { frame: Frame }): ReactElement {
  const { columns } = frame.size;
  return (
    <ThemeContext.Provider value={frame.theme}>
      <Box flexDirection="column" width={columns}>
        <Lines lines={frame.aboveInput} columns={columns} />
        <Box flexDirection="column" flexShrink={0} height={frame.input.height}>
          <InputView layout={frame.input} />
        </Box>
        <Lines lines={frame.bottom} columns={columns} />
      </Box>
    </ThemeContext.Provider>
  );
}
