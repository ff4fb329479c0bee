// The page's entry: the editor beside the views, one of which is shown.
import { type FunctionComponent, render, type VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { ChangeDialog } from "./changes/change.js";
import { Editor } from "./editor/editor.js";
import { onDroppedFiles } from "./files.js";
import { useEventValue } from "./hooks.js";
import { Notices } from "./opening/notices.js";
import { openFiles } from "./opening/opener.js";
import { ProfileButtons } from "./opening/profile-buttons.js";
import type { State } from "./state/state.js";
import { keepInBrowser, resume } from "./state/storage.js";
import { ShownState, store, useAppState } from "./state/store.js";
import { addressOf, currentView, VIEW_NAMES, type ViewName } from "./state/view.js";
import { onUndoKeys, UndoButtons } from "./undo.js";
import { CalibrateView } from "./views/calibrate/view.js";
import { CompareView } from "./views/compare/view.js";
import { ConvertView } from "./views/convert/view.js";
import { DesignView } from "./views/design/view.js";
import { DiagnoseView } from "./views/diagnose/view.js";
import { ExportView } from "./views/export/view.js";
import { Button } from "./widgets.js";

const NOT_KEPT = "This browser is not keeping your channels. Save the profile before you leave the page.";

const VIEWS: Record<ViewName, FunctionComponent> = {
  Convert: ConvertView,
  Calibrate: CalibrateView,
  Diagnose: DiagnoseView,
  Design: DesignView,
  Compare: CompareView,
  Export: ExportView,
};

/** Once shown, a view stays in the page, so that a long job's result outlasts a look at another view. */
function KeptView({ name, isShown }: { name: ViewName; isShown: boolean }): VNode | null {
  const state = useAppState();
  const lastShown = useRef<State>(undefined);
  if (isShown) lastShown.current = state;
  const View = VIEWS[name];
  const view = useMemo(() => <View />, [View]);
  if (!lastShown.current) return null;
  return (
    <div class={`view ${name.toLowerCase()}`} hidden={!isShown}>
      <ShownState.Provider value={lastShown.current}>{view}</ShownState.Provider>
    </div>
  );
}

function Workbench(): VNode {
  const [state, setState] = useState(store.state);
  const [isKept, setKept] = useState(true);
  const main = useRef<HTMLElement>(null);
  const shown = useEventValue(window, "hashchange", currentView);
  useLayoutEffect(() => store.listen(() => setState(store.state)), []);
  useLayoutEffect(() => keepInBrowser(store, setKept), []);
  return (
    <ShownState.Provider value={state}>
      <header class="bar">
        <h1>
          <img src="icon.svg" alt="" />
          thermistry
        </h1>
        <nav aria-label="Views">
          {VIEW_NAMES.map((name) => (
            <a key={name} href={addressOf(name)} aria-current={name === shown ? "page" : undefined}>
              {name}
            </a>
          ))}
        </nav>
        <div class="tools">
          <UndoButtons />
          <ProfileButtons />
        </div>
      </header>
      <Notices />
      <div class="alert" role="status">
        {!isKept && NOT_KEPT}
      </div>
      <Button class="skip" onPress={() => main.current?.focus()}>
        Skip the channel editor
      </Button>
      <div class="columns">
        <Editor />
        <main ref={main} tabIndex={-1}>
          {VIEW_NAMES.map((name) => (
            <KeptView key={name} name={name} isShown={name === shown} />
          ))}
        </main>
      </div>
      <ChangeDialog />
    </ShownState.Provider>
  );
}

store.state = resume(store.state);
addEventListener("keydown", onUndoKeys);
onDroppedFiles(openFiles);
document.body.replaceChildren();
render(<Workbench />, document.body);
