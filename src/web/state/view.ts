// Which view is shown. The address holds it, so that Back and links work.
export const VIEW_NAMES = ["Convert", "Calibrate", "Diagnose", "Design", "Compare", "Export"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export const addressOf = (view: ViewName): string => `#${view.toLowerCase()}`;

export const currentView = (): ViewName => VIEW_NAMES.find((view) => addressOf(view) === location.hash) ?? "Convert";

export function showView(view: ViewName): void {
  location.hash = addressOf(view);
}
