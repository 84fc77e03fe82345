// The process that `runTask` starts for one large file.
import { Project } from "../project/project.js";
import { failureAt } from "../status.js";
import { perform, type Request } from "./tasks.js";

process.once("message", async (request: Request) => {
  const reply = await Project.open(request.options)
    .then((project) => perform(request, project))
    .then(
      (result) => ({ result }),
      (error: unknown) => ({ failure: failureAt(request.input.path, error) }),
    );
  process.send!(reply, () => process.exit());
});
