import { harmless } from "@nbs/core";
import { Box, Text, useStdout } from "ink";
import type { ReactElement } from "react";
import type { Answers } from "../payload.ts";
import type { Interview, Topic } from "./questions.ts";

interface Props {
  interview: Interview;
  colour: boolean;
}

const WORDING: Readonly<Record<Topic, { label: string; question: string; keys: string[] }>> = {
  hosts: { label: "Hosts", question: "Which agent CLIs should learn NBS?", keys: ["↑↓ move", "Space tick"] },
  scope: { label: "Scope", question: "Where should it be installed?", keys: ["↑↓ move"] },
  profile: { label: "Profile", question: "Which models should the roles use?", keys: ["↑↓ move"] },
  language: { label: "Language", question: "Which language should agents write in?", keys: [] },
};

const LANGUAGE_HINT = "A code or a name, such as de or German. Leave it empty for none.";

const OUTLOOK = [
  "Each host then gets NBS's skills, commands and roles, a block in its",
  "instruction file, and leave to run the NBS commands that only read or post.",
];

// The question, the keys, a complaint and the shell's next line.
const OTHER_ROWS = 4;

/** What the last Enter sets off. */
function outlookOf({ topics, at, dryRun }: Interview): string[] {
  if (at !== topics.length - 1) return [];
  const preview = dryRun
    ? "This is a dry run, so it is only shown."
    : "To see each change first, cancel and add --dry-run.";
  return [" ", ...OUTLOOK, preview];
}

function keysOf({ topics, at, dryRun }: Interview, topic: Topic): string {
  const enter = at === topics.length - 1 && !dryRun ? "Enter install" : "Enter confirm";
  return [...WORDING[topic].keys, enter, ...(at > 0 ? ["← back"] : []), "Esc cancel"].join(", ");
}

function answerText(answers: Answers, topic: Topic): string {
  return topic === "hosts" ? answers.hosts.join(", ") : (answers[topic] ?? "not set");
}

function Choices({ interview, colour, topic }: Props & { topic: Topic }): ReactElement[] {
  const choices = interview.choices[topic];
  const room = Math.max((useStdout().stdout.rows || 24) - OTHER_ROWS - interview.at - outlookOf(interview).length, 1);
  const first = Math.max(0, Math.min(interview.cursor - Math.floor(room / 2), choices.length - room));
  const width = Math.max(...choices.map(({ title }) => title.length));
  return choices.slice(first, first + room).map(({ value, title, hint }, index): ReactElement => {
    const isCurrent = first + index === interview.cursor;
    const tick = interview.answers.hosts.includes(value) ? "[x] " : "[ ] ";
    return (
      <Text key={value} wrap="truncate" color={colour && isCurrent ? "cyan" : undefined}>
        {`${isCurrent ? ">" : " "} ${topic === "hosts" ? tick : ""}${title.padEnd(width)}  `}
        <Text dimColor={colour}>{hint}</Text>
      </Text>
    );
  });
}

export function QuestionView({ interview, colour }: Props): ReactElement {
  const { topics, at, answers, complaint } = interview;
  const topic = topics[at];
  return (
    <Box flexDirection="column">
      {topics.slice(0, at).map((done) => (
        <Text key={done}>
          <Text color={colour ? "green" : undefined}>✓</Text> {WORDING[done].label}: {answerText(answers, done)}
        </Text>
      ))}
      {topic && (
        <>
          <Text bold={colour}>{`${WORDING[topic].question} (${at + 1} of ${topics.length})`}</Text>
          {topic === "scope" && <Text>{`This folder is ${harmless(interview.folder)}`}</Text>}
          {topic === "language" && <Text>{LANGUAGE_HINT}</Text>}
          {topic === "language" ? (
            <Text>{`> ${answers.language ?? ""}▏`}</Text>
          ) : (
            <Choices interview={interview} colour={colour} topic={topic} />
          )}
          {complaint && <Text color={colour ? "red" : undefined}>{complaint}</Text>}
          {outlookOf(interview).map((line) => (
            <Text key={line}>{line}</Text>
          ))}
          <Text dimColor={colour}>{keysOf(interview, topic)}</Text>
        </>
      )}
    </Box>
  );
}
