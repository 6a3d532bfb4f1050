// Checking the stages that a workflow's front matter lists. Every scalar arrives as text.
import { isAbsolute, normalize } from "node:path";
import { isRecord, nearest, UsageError } from "@nbs/core";
import { secondsOf } from "nbs-config";

export interface Stage {
  id: string;
  role?: string;
  run?: string;
  /** A file that must then exist, from the story's folder. */
  produces?: string;
  /** A command that must pass, or `verify` for the story's verify command. */
  gate?: string;
  /** Which of the completeness rules NBS checks after it. */
  checks?: "plan" | "code";
  /** The earlier stage that gets the next attempt when this one's worker reports failure. */
  back_to?: string;
  timeout_seconds?: number;
  /** The workflow's section under this stage's id. */
  task?: string;
}

export const VERIFY_GATE: string = "verify";

const KEYS = ["id", "role", "run", "produces", "gate", "checks", "back-to", "timeout"];

/** The fields by lower-case key, each of which is `known`. */
function knownFields(value: Record<string, unknown>, known: readonly string[]): Map<string, unknown> {
  return new Map(
    Object.entries(value).map(([written, field]): [string, unknown] => {
      const key = written.toLowerCase().replaceAll("_", "-");
      if (known.includes(key)) return [key, field];
      // A misspelt gate must not let a stage through unchecked.
      const match = nearest(key, known);
      throw new UsageError(
        `unknown key '${written}'. ${match ? `Did you mean '${match}'?` : `Use ${known.join(", ")}.`}`,
      );
    }),
  );
}

function parseStage(value: unknown, earlier: readonly Stage[]): Stage {
  if (!isRecord(value)) throw new UsageError("it has no fields. Give it an id, and a role or a run command.");
  const fields = knownFields(value, KEYS);
  const text = (key: string): string | undefined => {
    const field = fields.get(key);
    if (field === undefined || (typeof field === "string" && field.trim() !== "" && !field.includes("\0")))
      return field?.trim();
    throw new UsageError(`its ${key} is not text. Give it a value, in quotes if it starts with [ or {.`);
  };
  const [id, role, run, produces, backTo, timeout] = ["id", "role", "run", "produces", "back-to", "timeout"].map(text);
  const checks = text("checks")?.toLowerCase();
  const seconds = timeout === undefined ? undefined : secondsOf(timeout.toLowerCase());
  const isEarlier = (name: string): boolean => earlier.some((stage) => stage.id.toLowerCase() === name.toLowerCase());
  if (id === undefined || !/^\w[\w-]{0,39}$/.test(id))
    throw new UsageError("it needs an id of up to 40 letters, digits, _ and -.");
  if (isEarlier(id)) throw new UsageError(`the id '${id}' is taken. Give each stage its own.`);
  if ((role === undefined) === (run === undefined))
    throw new UsageError("it needs either a role or a run command. Give exactly one.");
  if (produces !== undefined && (isAbsolute(produces) || normalize(produces).split("/")[0] === "..")) {
    throw new UsageError(`it produces '${produces}', outside the story's folder. Give a path within it.`);
  }
  if (checks !== undefined && checks !== "plan" && checks !== "code")
    throw new UsageError(`its checks are '${checks}'. Use plan or code.`);
  if (backTo !== undefined && !isEarlier(backTo))
    throw new UsageError(`it goes back to '${backTo}'. Name an earlier stage.`);
  if (timeout !== undefined && !seconds)
    throw new UsageError(`its timeout is '${timeout}'. Give a time such as 90s, 20m or 2h.`);
  const back = earlier.find((stage) => stage.id.toLowerCase() === backTo?.toLowerCase())?.id;
  return { id, role, run, produces, gate: text("gate"), checks, back_to: back, timeout_seconds: seconds };
}

export function parseStages(value: unknown): Stage[] {
  if (!Array.isArray(value) || value.length === 0)
    throw new UsageError("it lists no stages. Add a list under stages:.");
  const stages: Stage[] = [];
  for (const item of value) {
    try {
      stages.push(parseStage(item, stages));
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`stage ${stages.length + 1}: ${error.message}`) : error;
    }
  }
  return stages;
}
