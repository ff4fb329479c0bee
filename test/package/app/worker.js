import { convert } from "./convert.js";

self.onmessage = ({ data }) => convert(data).then((result) => self.postMessage(result), reportError);
