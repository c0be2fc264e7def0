import { core } from "../../www/pkg/internal.ts";
import { Workbench } from "../../www/src/solver/workbench.ts";

/** Does a worker's job on this thread, one slice a turn. */
export class FakeThread {
  run(job) {
    this.stop();
    if (job.instance !== this.instance) {
      this.instance = job.instance;
      this.workbench = new Workbench(job.instance, new core.Trips(job.instance.demand));
      if (job.known) this.workbench.learn(job.known());
    }
    this.job = job;
    this.running = this.workbench.begin(job.task);
  }
  tell(instance, findings) {
    if (instance === this.instance) this.workbench.learn(findings);
  }
  stop() {
    if (this.job) this.running.stop();
    this.job = undefined;
  }
  takeTurn() {
    const { job, running } = this;
    if (!job) return;
    const report = { done: running.runFor(0.002), ...running.report() };
    if (report.done) this.stop();
    job.onReport(report);
  }
}
