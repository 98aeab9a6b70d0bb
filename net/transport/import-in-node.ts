/** Imports a package that only Node has, in a way that bundlers leave alone. */
export const importInNode = <Module>(name: string): Promise<Module> =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ name);
