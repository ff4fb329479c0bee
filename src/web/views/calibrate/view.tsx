import type { VNode } from "preact";
import { store, useAppState } from "../../state/store.js";
import { ReferenceTask } from "./reference-task.js";
import type { Task } from "./state.js";
import { Switcher } from "./switcher.js";
import { TableTask } from "./table-task.js";

const TITLES: Record<Task, string> = { table: "Fit a table", fit: "Fit to a reference", trim: "Trim" };

function pick(task: Task): void {
  store.look(({ calibration }) => Object.assign(calibration, { task }));
}

export function CalibrateView(): VNode {
  const { task } = useAppState().calibration;
  return (
    <>
      <Switcher label="Task" titles={TITLES} current={task} onPick={pick} />
      {task === "table" ? <TableTask /> : <ReferenceTask key={task} task={task} />}
    </>
  );
}
