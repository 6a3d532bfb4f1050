import { existsSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ScriptedModel } from "../model/server.ts";
import type { Sandbox } from "../sandbox.ts";
import { AGENT_CLIS, type AgentName, agentFolder, agentProgram } from "./catalogue.ts";

export const MADE_UP_KEY: string = "made-up-key-that-no-vendor-accepts";

export interface AgentOptions {
  /** Whether the CLI already trusts the sandbox's project folder. The default is true. */
  trusted?: boolean;
}

const models: WeakMap<Sandbox, Promise<ScriptedModel>> = new WeakMap();

async function startModel(box: Sandbox): Promise<ScriptedModel> {
  const model = await ScriptedModel.start();
  box.onDispose(() => model.stop());
  // Where there is no network namespace, this keeps a CLI from calling home: the model refuses to be a proxy.
  Object.assign(box.env, { HTTPS_PROXY: model.url, NO_PROXY: "127.0.0.1,localhost" });
  return model;
}

/** Puts a CLI's test copy on the sandbox's PATH, and gives the one model that all CLIs of that sandbox share. */
export function equip(box: Sandbox, name: AgentName): Promise<ScriptedModel> {
  if (!existsSync(agentProgram(name))) {
    throw new Error(
      `The test copy of ${name} ${AGENT_CLIS[name].version} is not in ${agentFolder(name)}. ` +
        `Run tools/test.sh, or: pnpm fetch-agents ${name}`,
    );
  }
  const links = box.mkdir(join(box.scratch, "agents"));
  rmSync(join(links, name), { force: true });
  symlinkSync(agentProgram(name), join(links, name));
  if (!box.env.PATH?.split(delimiter).includes(links)) box.env.PATH = `${links}${delimiter}${box.env.PATH}`;
  const model = models.get(box) ?? startModel(box);
  models.set(box, model);
  return model;
}

export function writeHomeJson(box: Sandbox, path: string, value: unknown): void {
  box.write(join(box.home, path), `${JSON.stringify(value, null, 2)}\n`);
}
