// A worker of `goldform serve`. Only the supervisor starts this command.
import { generateForSharedProcess } from "../../language/generate/sharing.js";
import { dieWithParent } from "../../package/lifeline.js";
import { reportUncaughtErrors } from "../../server/ending.js";
import { HEARTBEAT_MILLISECONDS } from "../../server/workers/protocol.js";
import type { RpcMessage } from "../../server/workers/rpc.js";
import { ServerWorker } from "../../server/workers/worker.js";
import { UserError } from "../../text/fault.js";
import { openDeployment, prepareDeployment } from "../deployment.js";
import { EXIT } from "../report.js";

export function run(): number {
  if (!process.send) throw new UserError("serve-worker is only for goldform serve to start");
  generateForSharedProcess();
  const send = (message: RpcMessage, sent: () => void = () => undefined): void =>
    void process.send?.(message, undefined, undefined, sent);
  // The final heartbeat is sent only to learn when all earlier messages have gone out.
  const exit = (): void => send(["notify", "heartbeat", []], () => process.exit(EXIT.success));
  const worker = new ServerWorker(send, { prepare: prepareDeployment, open: openDeployment }, exit);
  const { supervisor } = worker;
  process.on("message", (message) => supervisor.receive(message as RpcMessage));
  process.on("disconnect", () => {
    supervisor.close(new Error("the supervisor has ended"));
    worker.stop();
  });
  // A terminal or a service manager signals every process, so the worker leaves the decision to the supervisor.
  for (const signal of ["SIGINT", "SIGHUP"]) process.on(signal, () => undefined);
  process.on("SIGTERM", () => supervisor.notify("terminated"));
  reportUncaughtErrors((event) => supervisor.notify("log", event));
  setInterval(() => supervisor.notify("heartbeat"), HEARTBEAT_MILLISECONDS).unref();
  dieWithParent();
  return EXIT.success;
}
