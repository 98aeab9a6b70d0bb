import { FileError, quote } from "../file-error.ts";
import { definedProps, menuNode, translatable, unless } from "../menu.ts";
import type { MenuNode, OptionalProps, WidgetName } from "../menu.ts";
import type { Warnings } from "../warnings.ts";
import { readControlParams, type ControlParams } from "./control-params.ts";
import { nameKey, type Section } from "./params.ts";
import type { Colors } from "./settings.ts";

interface Mapped {
  widget: WidgetName;
  props?: OptionalProps;
  /** The argument of `speedDreamsStyle`, less the position. */
  style?: OptionalProps;
}

type Mapping = (params: ControlParams, section: Section, warnings: Warnings) => Mapped;

const textStyle = (params: ControlParams): OptionalProps => ({
  font: unless("medium", params.font),
  textAlign: unless("left", params["h align"] ?? params.alignH),
  color: params.color,
  focusedColor: params["focused color"],
});

const stateImages = (params: ControlParams): OptionalProps => ({
  pushedImage: params["pushed image"],
  disabledImage: params["disabled image"],
});

// A size of 0 means the default, as in the game.
const MAPPINGS: Record<string, Mapping> = {
  label: (params) => ({
    widget: "Label",
    props: { children: translatable(params.text) },
    style: { width: params.width || undefined, ...textStyle(params) },
  }),

  "text button": (params) => ({
    widget: "Button",
    props: { children: translatable(params.text) },
    style: {
      width: unless(300, params.width || undefined),
      ...textStyle(params),
      pushedColor: params["pushed color"],
      showBox: unless(false, params["show box"]),
      image: params["enabled image"],
      focusedImage: params["focused image"],
      ...stateImages(params),
      imageX: unless(0, params["image x"]),
      imageY: unless(0, params["image y"]),
      imageWidth: unless(20, params["image width"]),
      imageHeight: unless(20, params["image height"]),
    },
  }),

  "image button": (params) => ({
    widget: "IconButton",
    props: { icon: params["enabled image"], focusIcon: params["focused image"], scale: "stretch" },
    style: { width: params.width || undefined, height: params.height || undefined, ...stateImages(params) },
  }),

  "edit box": (params) => ({
    widget: "TextBox",
    props: { defaultValue: params.text, maxLength: params["max len"] || undefined },
    style: {
      width: params.width || undefined,
      ...textStyle(params),
      disabledColor: params["disabled color"],
      background: params["bg color"],
      focusedBackground: params["focused bg color"],
      disabledBackground: params["disabled bg color"],
    },
  }),

  "combo box": (params) => ({
    widget: "Spinner",
    props: { labels: [translatable(params.text) ?? ""], wrapAround: true },
    style: {
      width: unless(200, params.width || undefined),
      ...textStyle(params),
      textAlign: undefined,
      imageWidth: unless(24, params["arrows width"] || undefined),
      imageHeight: unless(24, params["arrows height"] || undefined),
    },
  }),

  "scroll list": (params) => ({
    widget: "List",
    props: { items: [], lineHeight: 1, keepSelection: true },
    style: {
      width: unless(100, params.width),
      height: unless(100, params.height),
      ...textStyle(params),
      selectedColor: params["selected color"],
      scrollbar: unless("none", params["scrollbar pos"]),
    },
  }),

  "check box": (params) => ({
    widget: "Checkbox",
    props: { label: translatable(params.text), defaultValue: unless(false, params.checked) },
    style: {
      ...textStyle(params),
      imageWidth: unless(30, params["image width"] || undefined),
      imageHeight: unless(30, params["image height"] || undefined),
    },
  }),

  "progress bar": (params, section, warnings) => {
    const { min = 0, max = 100, value = 50 } = params;
    if (min > max) {
      throw new FileError(warnings.file, `${quote(section.name)} has min ${min} above max ${max}`, section);
    }
    return {
      widget: "ProgressBar",
      props: { value, min: unless(0, min), max: unless(100, max), text: "" },
      style: {
        width: unless(100, params.width),
        height: unless(20, params.height),
        color: params.color,
        image: params.image,
        backgroundImage: params["bg image"],
      },
    };
  },

  "static image": (params) => ({
    widget: "Icon",
    props: { icon: params.image, scale: "stretch" },
    style: {
      width: unless(100, params.width),
      height: unless(100, params.height),
      clip: params["can deform"] === false || undefined,
      otherImages: params.otherImages.length > 0 ? params.otherImages : undefined,
    },
  }),

  "background image": (params) => ({ widget: "Background", props: { image: params.image } }),
};

/** Screen readers need a name for these. */
const TEXTLESS: WidgetName[] = ["TextBox", "Spinner", "List", "ProgressBar"];

const TYPES = Object.keys(MAPPINGS);

/** The colour of screen.xml that each type falls back to, by style prop. */
const FALLBACK_COLORS: Record<string, Record<string, keyof Colors>> = {
  label: { color: "label" },
  "text button": { color: "enabled button", focusedColor: "focused button", pushedColor: "pushed button" },
  "edit box": {
    color: "enabled editbox",
    focusedColor: "focused editbox",
    disabledColor: "disabled editbox",
  },
  "combo box": { color: "label", focusedColor: "focused button" },
  "scroll list": { color: "scroll list", selectedColor: "selected scroll list" },
  "check box": { color: "label" },
  "progress bar": { color: "progress outline color" },
};

export function controlNode(section: Section, colors: Colors, warnings: Warnings): MenuNode | undefined {
  const params = readControlParams(section, warnings);
  const type = TYPES.find((known) => nameKey(known) === nameKey(params.type ?? ""));
  if (!type) {
    const place = section.params.findLast((param) => nameKey(param.name) === "type") ?? section;
    if (params.type) warnings.unknown("control type", params.type, TYPES, place);
    else warnings.add(`the control ${quote(section.name)} has no type, and is left out`, section);
    return undefined;
  }

  const { widget, props, style } = MAPPINGS[type]!(params, section, warnings);
  const fields = definedProps({
    x: unless(0, params.x),
    y: unless(0, params.y),
    originX: unless("left", params.alignH),
    originY: unless("bottom", params.alignV),
    ...style,
  });
  for (const [name, fallback] of Object.entries(FALLBACK_COLORS[type] ?? {})) {
    if (fields[name] === colors[fallback]) delete fields[name];
  }
  return menuNode(widget, {
    id: section.name || undefined,
    tooltip: translatable(params.tip),
    "aria-label": TEXTLESS.includes(widget) ? (translatable(params.tip) ?? section.name) : undefined,
    ...props,
    style: style && { kind: "control", fields },
  });
}
