// The command that gives the same bytes as the page.

import type { VNode } from "preact";
import { LOG_FILE_OPTIONS, outputEnding } from "../../../jobs/log-options.js";
import { profileText } from "../../../read/profile-json.js";
import { argumentsFor } from "../../../settings/flags.js";
import { shellWord } from "../../../settings/words.js";
import { download } from "../../files.js";
import type { LogTask } from "../../jobs/convert.js";
import { Button, Card, CopyButton } from "../../widgets.js";

export function fileNames({ file, options }: LogTask): Record<"output" | "profile", string> {
  // A browser would change these in a download's name, and the command would then not find the file.
  const name = file.name.replace(/\.gz$/i, "").replace(/[\p{C}<>:"/\\|?*~%]|^[.\s]|\s(?=\s)/gu, "_");
  const [, stem, extension = ".csv"] = /^(.*?)(\.[^.]+)?$/s.exec(name) as string[];
  return { output: `${stem}-converted${outputEnding(extension, options)}`, profile: `${stem}-profile.json` };
}

export function CommandCard({ task }: { task: LogTask }): VNode {
  const names = fileNames(task);
  const [log, profile, output] = [task.file.name, names.profile, names.output].map((name) => name.replace(/^-/, "./-"));
  const flags = argumentsFor(LOG_FILE_OPTIONS, task.options);
  const words = ["thermistry", "convert", log, "--profile", profile, ...flags, "-o", output];
  const command = words.map(shellWord).join(" ");
  const actions = (
    <>
      <CopyButton label="Copy command" text={command} />
      <Button onPress={() => download(names.profile, profileText(task.profile))}>Download its profile</Button>
    </>
  );
  return (
    <Card title="The same, as a command" actions={actions}>
      <code class="command">{command}</code>
    </Card>
  );
}
