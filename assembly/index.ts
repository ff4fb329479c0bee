// Every export of the binary.
export * from "./fixed/index";
