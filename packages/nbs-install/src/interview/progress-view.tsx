import { harmless } from "@nbs/core";
import { Box, Text } from "ink";
import type { ReactElement } from "react";
import type { StepState } from "./index.ts";

export interface Progress {
  titles: readonly string[];
  states: ReadonlyMap<number, StepState>;
}

const BAR_WIDTH = 24;

export function ProgressView({ progress, colour }: { progress: Progress; colour: boolean }): ReactElement {
  const states = [...progress.states];
  const ended = states.filter(([, state]) => state !== "running").length;
  const failed = states.filter(([, state]) => state === "failed").length;
  const filled = Math.round((BAR_WIDTH * ended) / Math.max(progress.titles.length, 1));
  return (
    <Box flexDirection="column">
      <Text wrap="truncate">
        <Text color={colour ? "cyan" : undefined}>{"█".repeat(filled) + "░".repeat(BAR_WIDTH - filled)}</Text>
        {` ${ended} of ${progress.titles.length} steps${failed > 0 ? `, ${failed} failed` : ""}`}
      </Text>
      <Text wrap="truncate-middle">{harmless(progress.titles[states.at(-1)?.[0] ?? 0] ?? "")}</Text>
    </Box>
  );
}
