// A chart that follows its box's width and the page's colours.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type uPlot from "uplot";
import { useMedia } from "./hooks.js";
import { type ChartSpec, createPlot } from "./plot.js";

/** It is drawn anew whenever `spec` is another object, so make that with `useMemo`. */
export function Chart({ spec }: { spec: ChartSpec }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const isDark = useMedia("(prefers-color-scheme: dark)");
  useLayoutEffect(() => {
    let plot: uPlot | undefined;
    let frame = 0;
    function fit(): void {
      const width = box.current?.clientWidth;
      if (!box.current || !width) return;
      plot ??= createPlot(spec, box.current);
      if (plot.width !== width) plot.setSize({ width, height: plot.height });
    }
    // Drawing inside the observer's own call would resize the box that it watches.
    const observer = new ResizeObserver(() => {
      frame = requestAnimationFrame(fit);
    });
    observer.observe(box.current as HTMLElement);
    fit();
    return () => {
      cancelAnimationFrame(frame);
      observer.disconnect();
      plot?.destroy();
    };
  }, [spec, isDark]);
  return (
    <figure role="img" aria-label={spec.title} class={spec.isStacked ? "stacked" : undefined}>
      <div ref={box} class="plot" />
    </figure>
  );
}
