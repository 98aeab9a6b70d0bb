import type { JSX } from "@solidjs/web";
import "./invitations.css";

export function Waiting(props: { text: string }): JSX.Element {
  return (
    <p class="pd-invitation-waiting" role="status">
      <span class="pd-online-busy" />
      {props.text}
    </p>
  );
}
