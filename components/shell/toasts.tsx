import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import { useEngine } from "../../src/engine/context.ts";

export function Toasts(): JSX.Element {
  const { messages } = useEngine("A toast");
  // The live region stays in the page: screen readers announce only changes to one they already know.
  return (
    <div class="pd-messages" aria-live="polite">
      <Show when={messages.current()}>
        {(toast) => (
          <div
            class="pd-message pd-wrap"
            role={toast().kind === "error" ? "alert" : "status"}
            data-widget="message"
            data-kind={toast().kind}
          >
            {toast().content().text}
            <Show when={toast().content().progress !== undefined}>
              <progress value={toast().content().progress} aria-label={toast().content().text} />
            </Show>
          </div>
        )}
      </Show>
    </div>
  );
}
