// The page's Open and Save buttons.
import type { VNode } from "preact";
import { profileText } from "../../read/profile-json.js";
import { sentence } from "../../settings/words.js";
import { download, FileButton } from "../files.js";
import { quotedFew } from "../format.js";
import { orderedOf, profileOf } from "../state/channels.js";
import { store } from "../state/store.js";
import { Button } from "../widgets.js";
import { board, clearNotices } from "./board.js";
import { openFiles } from "./opener.js";
import { obstacleToSaving } from "./profile.js";

function save(): void {
  const { state } = store;
  const obstacle = obstacleToSaving(state);
  clearNotices();
  if (obstacle) {
    const content = sentence(`The profile was not saved. ${obstacle}`);
    board.show({ subject: save, content, isProblem: true, holds: (now) => obstacleToSaving(now) === obstacle });
    return;
  }
  download(state.profileName, profileText(profileOf(state)));
  const leftOut = orderedOf(state).flatMap(({ name, isLeftOut }) => (isLeftOut ? name : []));
  if (leftOut.length === 0) return;
  const verb = leftOut.length === 1 ? "is" : "are";
  board.show({
    subject: save,
    content: `The profile was saved without ${quotedFew(leftOut)}, which ${verb} left out.`,
  });
}

export function ProfileButtons(): VNode {
  return (
    <div class="actions">
      <FileButton title="A log, a profile, a sheet of sensors or a table; or drop files anywhere" onFiles={openFiles}>
        Open
      </FileButton>
      <Button onPress={save}>Save profile</Button>
    </div>
  );
}
