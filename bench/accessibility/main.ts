import { startStorybook } from "../../test/stories/storybook.ts";
import { report } from "../report.ts";

const storybook = await startStorybook();
const problems = await storybook.findProblems().finally(storybook.stop);
for (const problem of problems) console.log(problem);
report({
  measure: "axe violations and console errors",
  ours: `${storybook.ids.length} stories`,
  result: String(problems.length),
  target: "none",
  met: problems.length === 0,
});
