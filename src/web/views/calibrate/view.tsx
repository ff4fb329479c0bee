import type { VNode } from "preact";

export function CalibrateView(): VNode {
  return <p />;
}
