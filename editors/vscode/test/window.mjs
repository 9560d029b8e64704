// Declares tests that each get a window of their own. All the tests of a process share one code-server.
import { after, test } from "node:test";
import { CodeServer } from "./code-server.mjs";
import { Workbench } from "./workbench.mjs";

/** inWindow(title, files, body) runs body with a Workbench on a new folder that holds the files, by name. */
export const inWindow = withCodeServer();
export const inRestrictedWindow = withCodeServer({ restricted: true });

function withCodeServer(options) {
  let server, started;
  after(() => server?.stop());
  const attempt = async (title, files, body) => {
    server ??= new CodeServer();
    await (started ??= server.start(options));
    const workbench = new Workbench(await server.openFolder(files));
    try {
      await body(workbench);
    } catch (error) {
      const shown = await workbench.page.locator("body").innerText();
      throw new Error(`${error.message}\nThe window shows:\n${shown}`, { cause: error });
    } finally {
      await workbench.screenshot(title.replaceAll(/\W+/g, "-"));
      await workbench.page.close();
    }
  };
  // A browser on a starved machine can lose a key or its connection, so a test has a second window to pass in.
  return (title, files, body) =>
    test(title, (t) =>
      attempt(title, files, body).catch((error) => {
        t.diagnostic(`the first attempt failed: ${error.message}`);
        return attempt(title, files, body);
      }),
    );
}
