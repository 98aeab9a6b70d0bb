import { image, menuNode, translatable, unless } from "../menu.ts";
import type { MenuImage, MenuNode, MenuValue, OptionalProps, WidgetName } from "../menu.ts";
import { isRibbon, type StkElement, type StkTag } from "./elements.ts";
import { layoutOf, layoutProps, type Layout } from "./layout-props.ts";

type Mapping = (element: StkElement) => [WidgetName, OptionalProps];

const BARE_CONTAINERS = { row: "Row", column: "Column", free: "FreeLayout" } as const;
const SPINNER_RANGE = 99;

const textOf = ({ attributes }: StkElement): MenuValue | undefined =>
  attributes.raw_text ?? translatable(attributes.text);

function iconOf(element: StkElement): MenuImage | undefined {
  const { icon, alt_icon: fallback } = element.attributes;
  const found = image(icon ?? fallback, element);
  return found && fallback ? { ...found, fallback } : found;
}

const bare: Mapping = (element) => [BARE_CONTAINERS[layoutOf(element)], {}];

const panel =
  (widget: WidgetName, usual: Layout, isPadded: boolean): Mapping =>
  (element) => [
    widget,
    { layout: unless(usual, layoutOf(element)), padding: isPadded ? element.attributes.padding : undefined },
  ];

const text =
  (widget: WidgetName, props: OptionalProps = {}): Mapping =>
  (element) => {
    const { text_align, text_valign, word_wrap } = element.attributes;
    const flow = { textValign: unless("center", text_valign), wordWrap: unless(false, word_wrap) };
    const textAlign = unless("left", text_align);
    return [widget, { ...props, textAlign, ...(widget === "Bubble" ? {} : flow), children: textOf(element) }];
  };

const picture =
  (widget: WidgetName): Mapping =>
  (element) => {
    const { focus_icon, custom_ratio, icon_align, word_wrap, extend_label, label_location } =
      element.attributes;
    const caption = textOf(element);
    const isCaptioned = caption !== undefined && label_location !== "none";
    return [
      widget,
      {
        icon: iconOf(element),
        focusIcon: widget === "IconButton" ? image(focus_icon, element) : undefined,
        scale: custom_ratio,
        iconAlign: unless("center", icon_align),
        [isCaptioned ? "text" : "aria-label"]: caption,
        wordWrap: unless(false, word_wrap),
        extendLabel: unless(0, extend_label),
      },
    ];
  };

const ribbon =
  (variant?: string): Mapping =>
  ({ attributes, children }) => {
    const places = children.map((item) => item.attributes.label_location ?? attributes.label_location);
    const labels = places.includes("hover")
      ? "hover"
      : attributes.label_location === "none"
        ? "never"
        : undefined;
    return ["Ribbon", { variant, labels, squareItems: unless(false, attributes.square_items) }];
  };

const spinner =
  (widget: WidgetName): Mapping =>
  (element) => {
    const { min_value, max_value, wrap_around, color_slider } = element.attributes;
    // The game's code often sets the end that the file leaves out.
    const min = min_value ?? Math.min(0, max_value ?? 0);
    const max = max_value ?? Math.max(SPINNER_RANGE, min);
    const pattern = iconOf(element);
    return [
      color_slider ? "Spinner" : widget,
      {
        min: unless(0, min),
        max: unless(SPINNER_RANGE, max),
        wrapAround: unless(false, wrap_around),
        colorSlider: unless(false, color_slider),
        text: textOf(element),
        icon: pattern?.path.includes("%i") ? { kind: "numbered", pattern, min, max } : pattern,
      },
    ];
  };

const grid =
  (widget: WidgetName): Mapping =>
  ({ attributes }) => [
    widget,
    {
      items: [],
      itemWidth: unless(128, attributes.child_width),
      itemHeight: unless(128, attributes.child_height),
      // The game draws each picture in the shape of the item.
      scale: "stretch",
      maxRows: widget === "RibbonGrid" ? attributes.max_rows : undefined,
      squareItems: unless(false, attributes.square_items),
      labels: unless(
        "each",
        attributes.label_location === "hover" ? "bottom" : (attributes.label_location ?? "none"),
      ),
    },
  ];

const list: Mapping = ({ attributes }) => [
  "List",
  {
    items: [],
    // A lower row would cut its text.
    lineHeight: unless(1.5, attributes.line_height && Math.max(1, attributes.line_height)),
    alternateBackground: unless(false, attributes.alternate_bg),
    keepSelection: unless(false, attributes.keep_selection),
    wordWrap: unless(false, attributes.word_wrap),
  },
];

const MAPPINGS: Record<StkTag, Mapping> = {
  div: bare,
  placeholder: bare,
  box: panel("Box", "column", true),
  roundedbox: panel("RoundedBox", "column", true),
  topbar: panel("TopBar", "row", false),
  bottombar: panel("BottomBar", "row", false),
  spacer: () => ["Spacer", {}],
  label: text("Label"),
  bright: text("Label", { bright: true }),
  header: text("Header"),
  "small-header": text("Header", { size: "small" }),
  "tiny-header": text("Header", { size: "tiny" }),
  bubble: text("Bubble"),
  button: (element) => ["Button", { children: textOf(element) }],
  icon: picture("Icon"),
  "icon-button": picture("IconButton"),
  ribbon: ribbon(),
  buttonbar: ribbon("button-bar"),
  tabs: ribbon("tabs"),
  "vertical-tabs": ribbon("vertical-tabs"),
  ribbon_grid: grid("RibbonGrid"),
  scrollable_ribbon: grid("ScrollableRibbon"),
  scrollable_toolbar: grid("ScrollableToolbar"),
  spinner: spinner("Spinner"),
  gauge: spinner("Gauge"),
  checkbox: (element) => ["Checkbox", { "aria-label": textOf(element) }],
  textbox: (element) => ["TextBox", { defaultValue: textOf(element) }],
  list,
  progressbar: () => ["ProgressBar", { value: 0 }],
  ratingbar: () => ["RatingBar", { max: 3, step: 0.5, readOnly: true }],
  model: () => ["ModelView", {}],
};

const NAMED_BY_NEIGHBOUR: StkTag[] = ["checkbox", "spinner", "gauge", "textbox"];

/** The files put a control's name in a label beside it: after a checkbox, and before the others. */
function neighbourText(control: StkElement, row: StkElement): MenuValue | undefined {
  if (!NAMED_BY_NEIGHBOUR.includes(control.tag) || layoutOf(row) !== "row") return undefined;
  const beside = (step: number): StkElement | undefined => {
    let index = row.children.indexOf(control) + step;
    while (row.children[index]?.tag === "spacer") index += step;
    return row.children[index];
  };
  const steps = control.tag === "checkbox" ? [1, -1] : [-1, 1];
  const label = steps.map(beside).find((neighbour) => neighbour?.tag === "label");
  return label && textOf(label);
}

export function childNodes(parent: StkElement): MenuNode[] {
  return parent.children.map((element) => {
    // A ribbon sizes its items itself, and each of them can be pressed.
    const isItem = isRibbon(parent.tag);
    const [widget, own] = MAPPINGS[isItem && element.tag === "icon" ? "icon-button" : element.tag](element);
    const props = {
      id: element.attributes.id,
      ...(isItem ? {} : layoutProps(element, parent)),
      ...own,
      "aria-label": own["aria-label"] ?? neighbourText(element, parent),
    };
    const node = menuNode(widget, props, childNodes(element));
    return element.attributes.I18N ? { ...node, translatorNote: element.attributes.I18N } : node;
  });
}
