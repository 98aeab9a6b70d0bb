// The adapter's entry point applies every shim, most of them for cameras and microphones, and this file has no types.
declare module "webrtc-adapter/src/js/common_shim.js" {
  export function shimConnectionState(scope: typeof globalThis): void;
  export function shimParameterlessSetLocalDescription(scope: typeof globalThis): void;
}
