import { Box, Text } from "ink";
import { type ReactElement, useLayoutEffect, useReducer, useRef } from "react";
import type { KeyEvent } from "../../input/keys.ts";
import { fit, widthOf } from "../../text.ts";
import { useTheme } from "../../theme.ts";
import type { PanelProps } from "../command.ts";
import type { Flow, Row, Step } from "./step.ts";

function Line({ row, columns }: { row: Row; columns: number }): ReactElement {
  let room = columns;
  const spans = row.map(({ text, style }, index) => {
    const shown = fit(text, room);
    room -= widthOf(shown);
    return (
      <Text key={index} {...style}>
        {shown}
      </Text>
    );
  });
  return <Text wrap="truncate"> {spans}</Text>;
}

/** The component that shows a step, and those that follow it. */
export function panel(first: Step): (props: PanelProps) => ReactElement {
  let step = first;
  let started = false;
  return function Panel({ columns, rows, onKeys, onDone }: PanelProps): ReactElement {
    const theme = useTheme();
    const [, redraw] = useReducer((count: number) => count + 1, 0);
    const done = useRef(onDone);
    done.current = onDone;
    useLayoutEffect(() => {
      const flow: Flow = {
        redraw,
        finish: (report?: string, unread?: KeyEvent): void => done.current(report, unread),
        show(next: Step): void {
          step = next;
          next.start?.(flow);
          redraw();
        },
      };
      if (!started) first.start?.(flow);
      started = true;
      return onKeys((event) => {
        step.press(event, flow);
        redraw();
      });
    }, [onKeys]);

    const room = { columns: Math.max(1, columns - 2), rows: Math.max(1, rows - 2) };
    const picture = step.draw(room, theme);
    const title = fit(picture.title, columns - 4);
    return (
      <Box flexDirection="column" flexShrink={0} width={columns}>
        {rows > 1 && (
          <Text wrap="truncate">
            <Text {...theme.border}>─ </Text>
            <Text {...theme.accent}>{title}</Text>
            <Text {...theme.border}> {"─".repeat(Math.max(0, columns - 3 - widthOf(title)))}</Text>
          </Text>
        )}
        {picture.rows.slice(0, room.rows).map((row, index) => (
          <Line key={index} row={row} columns={room.columns} />
        ))}
        {rows > 2 && <Line row={[{ text: picture.footer, style: theme.muted }]} columns={room.columns} />}
      </Box>
    );
  };
}
