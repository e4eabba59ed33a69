/** A function that starts the task on its first call, and gives every caller the same promise. */
export function once(task) {
  let promise;
  return () => (promise ??= task());
}
