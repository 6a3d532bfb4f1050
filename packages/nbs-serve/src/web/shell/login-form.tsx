import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Login } from "../state/login.ts";
import { Problem } from "./parts.tsx";

export function LoginForm({ login }: { login: Login }): VNode {
  const token = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    document.title = "Log in · NBS";
    token.current?.focus();
  }, []);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!login.trading) void login.enter(token.current?.value.trim() ?? "");
  };
  return (
    <main class="login">
      <form class="card" onSubmit={submit}>
        <img src="icon.svg" alt="" width={44} height={44} />
        <h1>Log in to your team</h1>
        <Problem text={login.problem} />
        <label for="token">Token</label>
        <input id="token" ref={token} type="password" required autocomplete="current-password" aria-describedby="how" />
        <button type="submit" class="primary" aria-disabled={login.trading !== undefined}>
          Log in
        </button>
        <p id="how" class="muted">
          In the project's folder, <code>nbs-serve --print-token</code> shows the token, and{" "}
          <code>nbs-serve --link</code> makes a link that logs you in.
        </p>
      </form>
    </main>
  );
}
