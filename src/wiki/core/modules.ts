/** The exports of a module, given by its path under `$:/core/modules/`. */
export const coreModule = <Exports>(path: string): Exports =>
  $tw.modules.execute<Exports>(`$:/core/modules/${path}.js`);
