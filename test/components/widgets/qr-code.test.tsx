import { createSignal, Errored, flush } from "solid-js";
import { QrCode } from "solid-paddock";
import { expect, test } from "vitest";
import { complaints, focusOf, showMenu, widget } from "../../support/menu.tsx";
import { scan } from "../../support/scan.ts";

test("a screenshot of it scans as its value, whatever that changes to", async () => {
  const [value, setValue] = createSignal("https://karts.example/#lobby=K7M2QX");
  const { getByRole } = showMenu(() => <QrCode id="code" value={value()} />);
  expect(await scan(getByRole("img", { name: "QR code" }))).toBe(value());
  setValue("Grüße, سباق 🏁 <b>");
  flush();
  expect(await scan(widget("code"))).toBe(value());
  expect(focusOf()).toBeUndefined();
});

test("it scans in a wide box and a right-to-left language", async () => {
  const { getByRole } = showMenu(() => <QrCode value="K7M2QX" label="Lobby" width={400} height={150} />, {
    language: { code: "ar", direction: "rtl" },
  });
  expect(await scan(getByRole("img", { name: "Lobby" }))).toBe("K7M2QX");
});

test("a value that no QR code holds is refused by name", () => {
  const { container } = showMenu(() => (
    <Errored fallback={(error) => String(error())}>
      <QrCode id="code" value={"x".repeat(3000)} />
    </Errored>
  ));
  expect(container.textContent).toMatch(/QrCode.*code.* 3000 characters; a QR code holds 2,953 bytes/);
  complaints.length = 0;
});
