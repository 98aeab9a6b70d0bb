export { PhoneController, type PhoneControllerProps, type PhoneScreenProps } from "./phone-controller.tsx";
