import { parentPort, workerData } from "node:worker_threads";
import { formatTask } from "../format-task.js";
import { Formatters } from "../formatters.js";
import { takeTasks, type Work } from "./task-queue.js";

async function work(shared: Work, thread: number): Promise<void> {
  const formatters = new Formatters();
  for (const index of takeTasks(shared, thread)) {
    parentPort!.postMessage([index, await formatTask(shared.tasks[index], formatters)]);
  }
}

void work(workerData.work, workerData.thread);
