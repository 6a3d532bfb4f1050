import { existsSync, readlinkSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isLink, isProject, nbsHome, removeFile, shellCommand, statePath, syncFolder } from "@nbs/core";
import type { Place } from "../../payload.ts";
import { count, type Examination, type Fault, problem, RUN_FIX, skipped, someOf, warning } from "../check.ts";
import { filesIn } from "../files.ts";

const INSTALL_LINKS = ["current", "commands", "completions", "docs"];
const PROJECT_LINKS = ["bin", "commands", "docs"];

function projectFault(link: string): Fault {
  const [old, target] = [readlinkSync(link), join(nbsHome(), basename(link))];
  const finding = `The link ${link} leads to ${old}, which is not there.`;
  // Only a link of the form that nbs-chat-init makes is known to be NBS's own.
  if (!old.endsWith(`/.nbs/${basename(link)}`) || !existsSync(target)) {
    return warning(finding, `Agents work without it. Remove it: ${shellCommand(["rm", link])}`);
  }
  const run = (): string => {
    removeFile(link);
    symlinkSync(target, link);
    syncFolder(dirname(link));
    return `Pointed it at ${target}.`;
  };
  return warning(finding, RUN_FIX, { id: link, run });
}

export function checkLinks({ root }: Place): Examination {
  const tools = filesIn(join(nbsHome(), "bin")).filter((path) => basename(path).startsWith("nbs-"));
  const installed = [...INSTALL_LINKS.map((name) => join(nbsHome(), name)), ...tools].filter(isLink);
  const own = isProject(root) ? PROJECT_LINKS.map((name) => statePath(root, name)).filter(isLink) : [];
  if (installed.length + own.length === 0) return skipped("NBS has made no links here");
  const broken = installed.filter((link) => !existsSync(link));
  const faults = own.filter((link) => !existsSync(link)).map(projectFault);
  if (broken.length > 0) {
    faults.push(problem(`These links lead nowhere: ${someOf(broken)}`, "Run tools/install.sh again."));
  }
  return { summary: count(installed.length + own.length, "link"), faults };
}
