// A workbook holds a time as a fraction of a day, which read-excel-file rounds down: 00:01:00 can become 00:00:59.999.
import type { Plugin } from "rolldown";

const ROUND_DOWN = "return Math.floor(";

export const nearestMillisecond: Plugin = {
  name: "nearest-millisecond",
  transform: {
    filter: { id: /read-excel-file[\\/].*parseExcelTimestamp\.js$/ },
    handler(code) {
      if (!code.includes(ROUND_DOWN)) throw new Error("read-excel-file has changed; update this patch");
      return code.replace(ROUND_DOWN, "return Math.round(");
    },
  },
};
