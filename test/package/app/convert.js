import { createConverter } from "thermistry";
import { createLogConverter } from "thermistry/log";

/** Converts every 12-bit count, and a log. */
export async function convert({ profile, log, options }) {
  const converter = createConverter(profile.channels.coolant, options);
  const temperatures = converter.convert(Uint16Array.from({ length: 4096 }, (_, count) => count));
  const logConverter = createLogConverter(profile, options);
  const text = await new Response(new Blob([log]).stream().pipeThrough(logConverter)).text();
  const summary = await logConverter.summary;
  return {
    engines: [converter.engine, summary.engine],
    reasons: [converter.fallbackReason, summary.fallbackReason],
    temperatures: [...temperatures],
    text,
  };
}
