import type { JSX } from "@solidjs/web";
import { generate, type Bitmap2D } from "lean-qr";
import { toSvgPath } from "lean-qr/extras/svg";
import { createMemo } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { tagOf } from "../base/prop-checks.ts";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import "./qr-code.css";

/** The blank modules on each side that a scanner needs to find the code. */
const QUIET_ZONE = 4;

/** The props of {@link QrCode}. */
export interface QrCodeProps extends WidgetProps {
  /** The text that scanning gives, such as a link. The shorter it is, the further away it scans. */
  value: string;
  /** Its name for screen readers. "QR code" by default. */
  label?: string;
}

function encode({ value, id }: QrCodeProps): Bitmap2D {
  try {
    return generate(value);
  } catch (cause) {
    throw new RangeError(
      `${tagOf("QrCode", id)} has a value of ${value.length} characters; a QR code holds 2,953 bytes`,
      { cause },
    );
  }
}

/**
 * A text as a QR code. It is black on white in every skin, and stays square in a box of any shape.
 * @example <QrCode value={inviteLink(code)} label="Invite link" />
 */
export function QrCode(props: QrCodeProps): JSX.Element {
  const t = useTranslate();
  const code = createMemo(() => encode(props));
  const side = (): number => code().size + 2 * QUIET_ZONE;
  return (
    <div {...widgetAttributes("qr-code", props, { name: props.label ?? t("QR code") })} role="img">
      <svg viewBox={`0 0 ${side()} ${side()}`} shape-rendering="crispEdges" aria-hidden="true">
        <rect width={side()} height={side()} fill="#fff" />
        <path transform={`translate(${QUIET_ZONE} ${QUIET_ZONE})`} d={toSvgPath(code())} fill="#000" />
      </svg>
    </div>
  );
}
