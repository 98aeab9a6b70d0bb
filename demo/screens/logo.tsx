import type { JSX } from "@solidjs/web";
import "./logo.css";

export const Logo = (): JSX.Element => (
  <h1 class="logo" lang="en" dir="ltr">
    Paddock <strong>Karts</strong>
  </h1>
);
