export { NetworkString, type Quaternion, type Vec3 } from "./network-string.ts";
export { decodeValue, encodeValue } from "./value.ts";
