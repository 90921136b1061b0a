import { parentPort, workerData } from "node:worker_threads";
import { formatTask } from "../format-task.js";
import { Formatters } from "../formatters.js";
import { takeTasks, type Work } from "./task-queue.js";

export async function formatSharedTasks(): Promise<void> {
  const { work, thread } = workerData as { work: Work; thread: number };
  const formatters = new Formatters();
  for (const index of takeTasks(work, thread)) {
    parentPort!.postMessage([index, await formatTask(work.tasks[index], formatters)]);
  }
}
