// Runs in each page: a data channel with nothing on top, whose messages carry the time of their sending.
import { MESSAGE_SIZE } from "../latency/method.ts";
import { until } from "../latency/until.ts";
import { noteArrival, trueTime } from "./stamps.ts";

let connection: RTCPeerConnection;
let channel: RTCDataChannel;

/** Gives an offer, or the answer to one. */
export async function describe(
  isReliable: boolean,
  offer?: RTCSessionDescriptionInit,
): Promise<RTCSessionDescriptionInit> {
  connection = new RTCPeerConnection();
  const delivery = isReliable ? {} : { ordered: false, maxRetransmits: 0 };
  channel = connection.createDataChannel("bare", { negotiated: true, id: 0, ...delivery });
  channel.binaryType = "arraybuffer";
  channel.onmessage = ({ data }: MessageEvent<ArrayBuffer>) =>
    noteArrival("bare", new DataView(data).getFloat64(0));
  if (offer) await connection.setRemoteDescription(offer);
  await connection.setLocalDescription();
  await until(() => connection.iceGatheringState === "complete");
  return connection.localDescription!.toJSON();
}

export const accept = (answer: RTCSessionDescriptionInit): Promise<void> =>
  connection.setRemoteDescription(answer);

export const opened = (): Promise<void> => until(() => channel.readyState === "open");

export function send(): void {
  const message = new DataView(new ArrayBuffer(MESSAGE_SIZE));
  message.setFloat64(0, trueTime());
  channel.send(message.buffer);
}
