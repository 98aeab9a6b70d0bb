import { chromium, type Browser, type LaunchOptions } from "playwright";
import { findChromium } from "./system-packages.ts";

export const chromiumOptions = (): LaunchOptions & { args: string[] } => ({
  executablePath: findChromium(),
  args: [
    // With no mDNS responder around, hidden local addresses would never resolve.
    "--disable-features=WebRtcHideLocalIpsWithMdns",
    "--disable-quic",
    // WebGL on machines without a graphics card.
    "--enable-unsafe-swiftshader",
  ],
});

export const launchChromium = (): Promise<Browser> => chromium.launch(chromiumOptions());
