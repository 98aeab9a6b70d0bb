import { describe, expect, test } from "vitest";
import { nearestName } from "../../../src/formats/nearest-name.ts";
import { MAX_XML_BYTES, MAX_XML_DEPTH, readXml } from "../../../src/formats/xml.ts";

const declared = (encoding: string): string => `<?xml version="1.0" encoding="${encoding}"?>\n`;
const body = '<menu>\n  <item text="Größe\n€ 🏁" id="a"/>\n</menu>\n';
const clean = declared("UTF-8") + body;
const read = (source: string | Uint8Array) => readXml(source, "a.xml");

describe("files as people save them", () => {
  test.each<[string, Uint8Array]>([
    ["UTF-8", Buffer.from(clean)],
    ["a byte-order mark", Buffer.from(`\uFEFF${clean}`)],
    ["UTF-16LE", Buffer.from(`\uFEFF${clean}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\uFEFF${declared("UTF-16")}${body}`, "utf16le").swap16()],
    ["UTF-16 with no mark", Buffer.from(clean, "utf16le")],
    ["UTF-8 that still declares UTF-16", Buffer.from(declared("UTF-16") + body)],
    ["UTF-8 that still declares Latin-1", Buffer.from(declared("ISO-8859-1") + body)],
    ["CRLF", Buffer.from(clean.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(clean.replaceAll("\n", "\r"))],
    ["spaces before the declaration", Buffer.from(`  ${clean}`)],
  ])("%s gives the same elements at the same places", (_, bytes) => {
    expect(read(bytes).children).toEqual([
      {
        name: "item",
        line: 3,
        column: 3,
        text: "",
        children: [],
        attributes: [
          { name: "text", value: "Größe € 🏁", line: 3, column: 9 },
          { name: "id", value: "a", line: 4, column: 7 },
        ],
      },
    ]);
  });

  test.each([
    ["windows-1252", "\x80\x93\xe9", "€“é"],
    ["ISO-8859-2", "\xb3\xf3d\xbc", "łódź"],
    ["Shift_JIS", "\x93\xfa\x96\x7b", "日本"],
  ])("a declared %s is obeyed", (encoding, bytes, text) => {
    expect(read(Buffer.from(`${declared(encoding)}<a>${bytes}</a>`, "latin1")).text).toBe(text);
  });
});

describe("broken files", () => {
  test.each<[string | Uint8Array, string]>([
    ["<a>\n  <b>\n</a>", "a.xml:3:1: missing end tag for element b"],
    ['<a t="🏁🏁">\n <b c=1/></a>', "a.xml:2:7: attribute value expected"],
    ['<a t="R & D"/>', 'write "&" as "&amp;"'],
    [" \n", "a.xml:1:1: the file is empty"],
    [Buffer.from("<a>\n caf\xe9</a>", "latin1"), "a.xml:2:5: these bytes are not UTF-8"],
    [Buffer.from(`${declared("klingon")}<a/>`), 'a.xml:1:1: the encoding "klingon" is unknown'],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0]), "a.xml: the file is in UTF-32"],
  ])("%j names its cause and place", (source, message) => {
    expect(() => read(source)).toThrow(message);
  });

  test("entities are refused, whether external or nested", () => {
    for (const entity of ['SYSTEM "beside.txt"', '"&f;&f;"']) {
      const text = `<!DOCTYPE a [<!ENTITY f "x"><!ENTITY e ${entity}>]>\n<a>&e;</a>`;
      expect(() => read(text)).toThrow(/^a\.xml:2:4: .*&e;.*never loaded/);
    }
  });

  test("size and depth are refused just past their limits", () => {
    const nested = (depth: number): string => "<a>".repeat(depth) + "</a>".repeat(depth);
    expect(read(nested(MAX_XML_DEPTH)).name).toBe("a");
    expect(() => read(nested(MAX_XML_DEPTH + 1))).toThrow("a.xml:1:193: elements are nested deeper");
    expect(() => read(nested(100_000))).toThrow("the limit of 64");
    expect(read("<a/>".padEnd(MAX_XML_BYTES)).name).toBe("a");
    expect(() => read(new Uint8Array(MAX_XML_BYTES + 1))).toThrow("larger than the limit of 1048576 bytes");
  });

  test("tags in comments and siblings do not count as depth", () => {
    expect(read(`<a><!-- ${"<b>".repeat(99)} -->${'<b c=">"/>'.repeat(99)}</a>`).children).toHaveLength(99);
  });
});

test.each([
  ["widht", "width"],
  ["text-align", "text_align"],
  ["HIEGHT", "height"],
])("the known name nearest to %s is %s", (typed, nearest) => {
  expect(nearestName(typed, ["id", "align", "width", "height", "text", "text_align"])).toBe(nearest);
});
