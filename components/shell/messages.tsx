import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useEngine } from "../../src/engine/context.ts";

export function Messages(): JSX.Element {
  const { messages } = useEngine("A message");
  // The live region stays in the page: screen readers announce only changes to one they already know.
  return (
    <div class="pd-messages" aria-live="polite">
      <Show when={messages.current()}>
        {(message) => (
          <div
            class="pd-message pd-wrap"
            role={message().kind === "error" ? "alert" : "status"}
            data-widget="message"
            data-kind={message().kind}
          >
            {message().content().text}
            <Show when={message().content().progress !== undefined}>
              <progress value={message().content().progress} aria-label={message().content().text} />
            </Show>
          </div>
        )}
      </Show>
    </div>
  );
}
