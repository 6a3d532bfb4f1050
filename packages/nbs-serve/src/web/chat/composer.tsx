import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Icon } from "../shell/icons.tsx";
import { useChanges } from "../state/observable.ts";
import type { Project } from "../state/project.ts";
import { counted } from "../text.ts";
import type { Draft } from "./draft.ts";

/** Safari ends a composition before the Enter that confirms it, which it marks only by this code. */
const IME_KEY_CODE = 229;
/** More than fill the box at its tallest. */
const MEASURED_CHARACTERS = 5000;

export function Composer({ project, draft }: { project: Project; draft: Draft }): VNode {
  useChanges(draft);
  const box = useRef<HTMLTextAreaElement>(null);

  const send = (event: Event): void => {
    event.preventDefault();
    draft.send();
    box.current?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing && event.keyCode !== IME_KEY_CODE) send(event);
  };
  const rename = (input: HTMLInputElement): void => {
    input.value = input.value.trim() || project.handle;
    project.rename(input.value);
  };
  return (
    <div class="composer">
      <div role="status">
        {(draft.problem || draft.held.length > 0) && (
          <p class="notice bad">
            {draft.problem}{" "}
            {draft.held.length > 0 && `${counted(draft.held.length, "message")} will return once the box is empty.`}
          </p>
        )}
        {draft.warnings.map((warning) => (
          <p key={warning} class="notice warning">
            {warning}
          </p>
        ))}
      </div>
      <form onSubmit={send}>
        <div class="growing" data-text={draft.text.slice(0, MEASURED_CHARACTERS)}>
          <textarea
            id="message"
            ref={box}
            rows={1}
            aria-label="Message"
            placeholder={`Message ${project.chat?.name}`}
            enterkeyhint="send"
            value={draft.text}
            onInput={({ currentTarget }) => draft.write(currentTarget.value)}
            onKeyDown={onKeyDown}
          />
        </div>
        <button type="submit" class="primary icon" aria-label="Send" aria-disabled={draft.text.trim() === ""}>
          <Icon name="send" />
        </button>
      </form>
      <div class="under">
        <label>
          Sending as{" "}
          <input
            defaultValue={project.handle}
            spellcheck={false}
            autocapitalize="off"
            onChange={({ currentTarget }) => rename(currentTarget)}
          />
        </label>
        {draft.sending.length > 0 ? (
          <span>Sending…</span>
        ) : (
          <span class="wide-only">
            <kbd>Enter</kbd> sends, <kbd>Shift+Enter</kbd> starts a new line
          </span>
        )}
      </div>
    </div>
  );
}
