import { Peer } from "peerjs";

const peer = new Peer({ host: "localhost", config: { iceServers: [] } });
const connection = peer.connect("other");
connection.on("data", console.log);
connection.on("open", () => connection.send("hello"));
