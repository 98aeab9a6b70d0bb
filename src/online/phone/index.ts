export type {
  Controller,
  ControllerOptions,
  ControllerStatus,
  ControllerTextBox,
} from "./controller-types.ts";
export { createController } from "./controller.ts";
export type { PhoneButton, PhoneLayout } from "./layout.ts";
export { phoneCode } from "./phone-link.ts";
export { createPhones } from "./phones.ts";
export type { Phone, PhoneConnectionOptions, Phones, PhonesOptions } from "./types.ts";
