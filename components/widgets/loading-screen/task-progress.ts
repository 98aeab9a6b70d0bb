import { createEffect, createMemo, createSignal, untrack, type Accessor } from "solid-js";

/** What a `<LoadingScreen>` waits for. */
export interface TaskProps {
  /** Work that is under way. The bar shows the share that is done. */
  tasks?: readonly PromiseLike<unknown>[];
  /** Every task is done. It is not called after the screen has closed. */
  onLoad?: () => void;
  /** The first task that fails. Without this, the error takes the screen's place. */
  onError?: (error: unknown) => void;
}

const isSameList = (a?: readonly unknown[], b?: readonly unknown[]): boolean =>
  a?.length === b?.length && (a ?? []).every((task, at) => task === b?.[at]);

/** The share of the tasks that are done, or undefined if none were given. It throws a failure that nobody handles. */
export function createTaskProgress(props: TaskProps): Accessor<number | undefined> {
  const tasks = createMemo(() => props.tasks && [...props.tasks], { equals: isSameList });
  const [done, setDone] = createSignal(0);
  const [failure, setFailure] = createSignal<{ error: unknown }>();

  createEffect(tasks, (watched) => {
    if (!watched) return;
    let isCurrent = true;
    setDone(0);
    setFailure(undefined);
    const counted = watched.map((task) => task.then(() => isCurrent && setDone((count) => count + 1)));
    void Promise.all(counted).then(
      () => isCurrent && untrack(() => props.onLoad?.()),
      (error: unknown) => isCurrent && (props.onError ? props.onError(error) : setFailure({ error })),
    );
    return () => (isCurrent = false);
  });

  return createMemo(() => {
    const failed = failure();
    if (failed) throw failed.error;
    const count = tasks()?.length;
    return count === undefined ? undefined : count === 0 ? 1 : done() / count;
  });
}
