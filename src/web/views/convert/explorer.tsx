// The chart and the list of faults, for the whole log or for some of its lines, which are then read again.
import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Lines, Watched } from "../../../jobs/watch-log.js";
import { sentence } from "../../../settings/words.js";
import { Chart } from "../../chart.js";
import type { LogTask } from "../../jobs/convert.js";
import { useJob } from "../../jobs/use-job.js";
import { isSame } from "../../state/plain.js";
import { Button, Note } from "../../widgets.js";
import { FaultList, linesText } from "./fault-list.js";
import { CHARTED_CHANNELS, isNewestFirst, timeline } from "./timeline.js";

const ZOOM_FACTOR = 4;
const PAN_PART = 0.75;
const LEAST_LINES = 8;
/** On each side of a fault that is gone to, for each channel of a long log. */
const LINES_AROUND_FAULT = 20;

/** Moved to lie within the log, and no narrower than can be drawn. */
function fitted([from, to]: Lines, [first, last]: Lines): Lines {
  const span = Math.min(last - first, Math.max(LEAST_LINES - 1, Math.round(to - from)));
  const start = Math.max(first, Math.min(last - span, Math.round((from + to - span) / 2)));
  return [start, start + span];
}

/** Where each button leads. */
function movesFrom([from, to]: Lines, all: Watched): [label: string, target: Lines][] {
  const middle = (from + to) / 2;
  const scaled = (factor: number, shift: number): Lines =>
    fitted([middle + (to - from) * (shift - factor / 2), middle + (to - from) * (shift + factor / 2)], all.lines);
  const step = isNewestFirst(Object.values(all.trace.channels)[0].points) ? -PAN_PART : PAN_PART;
  return [
    ["Zoom in", scaled(1 / ZOOM_FACTOR, 0)],
    ["Zoom out", scaled(ZOOM_FACTOR, 0)],
    ["Earlier", scaled(1, -step)],
    ["Later", scaled(1, step)],
    ["Whole log", all.lines],
  ];
}

/** Some lines of the log, and what was seen in them. */
interface Part {
  lines: Lines;
  watched: Watched;
}

interface ExplorerProps {
  task: LogTask;
  all: Watched;
  unit: string;
  places: number;
}

export function Explorer({ task, all, unit, places }: ExplorerProps): VNode {
  const names = Object.keys(task.profile.channels);
  const box = useRef<HTMLDivElement>(null);
  const [hidden] = useState(new Set<string>());
  // The list stays as it is while one of its own faults is looked at.
  const [{ lines, keptList }, setZoom] = useState<{ lines: Lines; keptList?: Part }>({ lines: all.lines });
  const isWhole = isSame(lines, all.lines);
  const job = useJob("zoom", isWhole ? undefined : { ...task, lines });
  // The last picture stays, dimmed, until the next has been read.
  const last = useRef<Part>({ lines, watched: all });
  const watched = isWhole ? all : job.result;
  if (watched) last.current = { lines, watched };
  const shown = last.current.watched;
  const listed = keptList ?? last.current;

  const go = (wanted: Lines, list?: Part): void => setZoom({ lines: fitted(wanted, all.lines), keptList: list });

  function goToFault([from, to]: Lines): void {
    const sharers = Object.values(task.profile.channels).filter(({ where }) => where).length;
    const margin = Math.max(LINES_AROUND_FAULT * Math.max(1, sharers), (to - from) / 4);
    go([from - margin, to + margin], listed);
    box.current?.scrollIntoView({ block: "nearest" });
  }

  const spec = useMemo(() => {
    const onSelect = ([from, to]: Lines): void => go([Math.max(from, shown.lines[0]), Math.min(to, shown.lines[1])]);
    const options = { names, unit, places, isWhole: shown === all, hidden, onSelect };
    return Object.keys(shown.trace.channels).length > 0 ? timeline(shown.trace, options) : undefined;
  }, [shown]);

  function status(): VNode | string {
    if (job.phase === "refused") return <span class="problem">{sentence(job.problems[0].message)}</span>;
    if (job.phase === "busy") {
      const done = job.fraction && { value: (job.fraction * all.lines[1]) / lines[1] };
      return (
        <>
          Reading {linesText(lines)} <progress aria-label="Reading" {...done} />
        </>
      );
    }
    const words = sentence(`${linesText(lines)}, ${shown.isThinned ? "thinned to peaks and faults" : "every row"}`);
    return isWhole ? `${words} Drag across the chart to zoom.` : words;
  }

  return (
    <>
      <div ref={box} class="explorer">
        <header>
          <p class="note" role="status">
            {status()}
          </p>
          {/* biome-ignore lint/a11y/useSemanticElements: a fieldset is for a form's controls */}
          <div class="actions" role="group" aria-label="Zoom">
            {job.phase === "refused" && <Button onPress={job.start}>Try again</Button>}
            {movesFrom(lines, all).map(([label, target]) => (
              // A button that is disabled outright would drop the keyboard's focus.
              <Button key={label} aria-disabled={isSame(target, lines)} onPress={() => go(target)}>
                {label}
              </Button>
            ))}
          </div>
        </header>
        {/* biome-ignore lint/a11y/noStaticElementInteractions: "Whole log" does the same */}
        <div
          class="picture"
          aria-busy={!watched || undefined}
          onDblClick={({ target }) => (target as Element).closest(".u-over") && go(all.lines)}
        >
          {spec ? <Chart spec={spec} /> : <Note>No channel has a row in these lines.</Note>}
        </div>
        {names.length > CHARTED_CHANNELS && (
          <Note>The chart has the first {CHARTED_CHANNELS} channels; the file has all.</Note>
        )}
      </div>
      {all.faults.size > 0 && (
        <FaultList
          faults={listed.watched.faults}
          scope={listed.watched === all ? "the log" : linesText(listed.lines)}
          goTo={goToFault}
        />
      )}
    </>
  );
}
