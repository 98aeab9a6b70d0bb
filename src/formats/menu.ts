import type { FileWarning, FilePosition } from "./file-error.ts";

/** The public widgets that a menu file can name. */
export type WidgetName =
  | "Background"
  | "BottomBar"
  | "Box"
  | "Bubble"
  | "Button"
  | "Checkbox"
  | "Column"
  | "FreeLayout"
  | "Gauge"
  | "Header"
  | "Icon"
  | "IconButton"
  | "Label"
  | "List"
  | "ModelView"
  | "ProgressBar"
  | "RatingBar"
  | "Ribbon"
  | "RibbonGrid"
  | "RoundedBox"
  | "Row"
  | "Screen"
  | "ScrollableRibbon"
  | "ScrollableToolbar"
  | "Spacer"
  | "SpeedDreamsScreen"
  | "Spinner"
  | "TextBox"
  | "TopBar";

/** A text of a menu file that is translated before it is shown. */
export interface TranslatableText {
  /** Tells it from the other kinds of `MenuValue`. "Message" is gettext's word for such a text. */
  kind: "message";
  /** As the file has it. */
  text: string;
}

/** An image, by its path from the asset folder, and the place that names it. */
export interface MenuImage extends FilePosition {
  /** Tells it from the other kinds of `MenuValue`. */
  kind: "image";
  /** From the asset folder, with "/" between its parts. */
  path: string;
  /** Stands in where the asset folder lacks `path`. */
  fallback?: string;
}

/** The value of a prop in a menu file. */
export type MenuValue =
  | string
  | number
  | boolean
  | TranslatableText
  | MenuImage
  | MenuValue[]
  | { kind: "object"; fields: MenuProps }
  /** The argument of `speedDreamsStyle`. */
  | { kind: "control"; fields: MenuProps }
  /** An image for each of a spinner's values, which takes the place of "%i" in the path. */
  | { kind: "numbered"; pattern: MenuImage; min: number; max: number };

/** The props that a menu file gives a widget, by name. */
export type MenuProps = Record<string, MenuValue>;

/** One JSX element. `<MenuFile>` draws it and `paddock import` prints it, so the two cannot differ. */
export interface MenuNode {
  /** The component to draw. */
  widget: WidgetName;
  /** Text between the tags is the prop `children`. */
  props: MenuProps;
  /** The widgets inside it. */
  children: MenuNode[];
  /** The file's `I18N` attribute. */
  translatorNote?: string;
}

/** A menu file as plain data, for `<MenuFile>`. */
export interface Menu {
  /** What was skipped or replaced, in the file's order. */
  warnings: FileWarning[];
  /** A Speed Dreams menu's "properties" section. */
  properties: Record<string, string | number>;
  /** The path of a Speed Dreams menu's music, for the game to play. */
  music?: string;
  /** The screen, with all its widgets. */
  root: MenuNode;
  /** Speed Dreams' template controls, which are drawn only as often as the game asks. */
  templates: MenuNode[];
}

export type OptionalProps = Record<string, MenuValue | undefined>;

export const definedProps = (props: OptionalProps): MenuProps =>
  Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined)) as MenuProps;

export const menuNode = (widget: WidgetName, props: OptionalProps, children: MenuNode[] = []): MenuNode => ({
  widget,
  props: definedProps(props),
  children,
});

export const translatable = (text: string | undefined): TranslatableText | undefined =>
  text === undefined ? undefined : { kind: "message", text };

export const image = (path: string | undefined, { line, column }: FilePosition): MenuImage | undefined =>
  path === undefined ? undefined : { kind: "image", path, line, column };

/** A value, or undefined if it is the widget's default and so need not be written. */
export const unless = <T>(assumed: T, value: T | undefined): T | undefined =>
  value === assumed ? undefined : value;

export const allNodes = (nodes: MenuNode[]): MenuNode[] =>
  nodes.flatMap((node) => [node, ...allNodes(node.children)]);

/** Every value of the nodes and their descendants, with the values nested in those. */
export const allValues = (nodes: MenuNode[]): MenuValue[] =>
  allNodes(nodes).flatMap((node) => Object.values(node.props).flatMap(withNested));

function withNested(value: MenuValue): MenuValue[] {
  if (typeof value !== "object") return [value];
  if (Array.isArray(value)) return value.flatMap(withNested);
  if ("fields" in value) return [value, ...Object.values(value.fields).flatMap(withNested)];
  return [value];
}

export const isKind = <Kind extends string>(
  value: MenuValue | undefined,
  kind: Kind,
): value is Extract<MenuValue, { kind: Kind }> =>
  typeof value === "object" && !Array.isArray(value) && value.kind === kind;
