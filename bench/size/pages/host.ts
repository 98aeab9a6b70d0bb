import { Host } from "solid-paddock/net";

const host = new Host({ channels: 2, send: console.log });
host.connect("other").send(0, new Uint8Array(1));
host.service();
