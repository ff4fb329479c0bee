// Every export of the binary.
export * from "./convert/index";
export * from "./fixed/index";
export * from "./log/index";
