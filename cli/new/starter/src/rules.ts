/** Steps from the start to the finish line. */
export const DISTANCE = 20;

export interface Runner {
  name: string;
  steps: number;
}

export const winnerOf = (runners: readonly Runner[]): Runner | undefined =>
  runners.find((runner) => runner.steps >= DISTANCE);
