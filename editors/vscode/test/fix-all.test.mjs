import { inWindow } from "./window.mjs";
import { sample } from "./workbench.mjs";

// It asks for source.fixAll as a save does, and differs only in its trigger.
inWindow("VS Code's own Fix All needs no setting", { "meetings.xml": sample("examples/meetings.xml") }, async (w) => {
  await w.open("meetings.xml");
  await w.awaitStatus("14 → 12 values, 39 → 26 tuples");
  await w.pick(">editor.action.fixAll", "Fix All");
  await w.awaitStatus("12 values, 26 tuples");
});
