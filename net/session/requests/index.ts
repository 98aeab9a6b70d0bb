export { RequestError, type RequestErrorReason } from "./request-error.ts";
export { Requests } from "./requests.ts";
export type {
  RequestAnswer,
  RequestContext,
  Requesting,
  RequestOptions,
  RequestPayload,
  UntypedRequests,
} from "./types.ts";
