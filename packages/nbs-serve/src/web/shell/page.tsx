import type { VNode } from "preact";
import type { Login } from "../state/login.ts";
import { useChanges } from "../state/observable.ts";
import { LoginForm } from "./login-form.tsx";
import { Workspace } from "./workspace.tsx";

export function Page({ login }: { login: Login }): VNode | null {
  useChanges(login);
  if (login.trading === "link") return null;
  if (login.key === undefined) return <LoginForm login={login} />;
  return <Workspace key={login.key} pageKey={login.key} login={login} />;
}
