import { expect, onTestFinished, test } from "vitest";
import { loadWebRtc } from "../../../net/transport/webrtc.ts";

test("a browser that lacks connectionState, and needs a description to set one, is given both", async () => {
  const { prototype } = RTCPeerConnection;
  const modern = Object.getOwnPropertyDescriptors(prototype);
  onTestFinished(() => void Object.defineProperties(prototype, modern));
  delete prototype.connectionState;
  prototype.setLocalDescription = function (description) {
    return modern.setLocalDescription.value.call(this, { type: description.type, sdp: description.sdp });
  };

  const connection = new (await loadWebRtc())();
  onTestFinished(() => connection.close());
  connection.createDataChannel("any");
  await connection.setLocalDescription();
  expect([connection.localDescription.type, connection.connectionState]).toEqual(["offer", "new"]);
});
