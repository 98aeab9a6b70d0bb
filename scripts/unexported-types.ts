const DECLARATION = /^(export )?(?:abstract )?(?:interface|type|class|enum) (\w+)/gm;
const RENAMED_EXPORT = /^export (?:type )?\{ (\w+) as \w+ \}/gm;

/**
 * The types that a public signature mentions and no entry point exports, as "report: name".
 * A user could call such a signature, but not name what it takes or gives.
 */
export function unexportedTypes(reports: Record<string, string>): string[] {
  const declarations = Object.entries(reports).flatMap(([report, text]) => {
    const renamed = [...text.matchAll(RENAMED_EXPORT)].map(([, name]) => name);
    return [...text.matchAll(DECLARATION)].map(([, keyword, name = ""]) => ({
      report,
      // The report numbers a name that the DOM or another of our types has too.
      name: name.replace(/_\d+$/, ""),
      isExported: keyword !== undefined || renamed.includes(name),
    }));
  });
  return declarations
    .filter(({ isExported }) => !isExported)
    .filter(
      ({ report, name }) =>
        !declarations.some((other) => other.isExported && other.name === name && other.report !== report),
    )
    .map(({ report, name }) => `${report}: ${name}`);
}
