import { withBase } from "vitepress";
import DefaultTheme from "vitepress/theme-without-fonts";
import { h } from "vue";
import "./theme.css";

/** A page of ours in a frame, where its keys and styles stay apart from the manual's. */
const LiveExample = (props) =>
  h("figure", { class: "live-example" }, [
    h("iframe", { src: withBase(`/${props.page}`), title: props.title, allow: "gamepad; fullscreen" }),
    h("figcaption", [
      "Click it, then play by keyboard, gamepad, mouse or touch. ",
      h("a", { href: withBase(`/${props.page}`), target: "_blank" }, "Open it in its own tab"),
    ]),
  ]);
LiveExample.props = ["page", "title"];

export default {
  extends: DefaultTheme,
  enhanceApp: ({ app }) => void app.component("LiveExample", LiveExample),
};
