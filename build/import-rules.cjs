const packages = (...names) => `node_modules/(@types/)?(${names.join('|')})/`;

/** Imports point one way: electron → projects → core, and renderer → core. */
module.exports = {
  forbidden: [
    {
      name: 'core-stands-alone',
      from: { path: '^core/' },
      to: { path: '^(projects|electron|renderer|build|test)/' },
    },
    {
      name: 'projects-uses-only-core',
      from: { path: '^projects/' },
      to: { path: '^(electron|renderer|build|test)/' },
    },
    { name: 'electron-uses-no-page', from: { path: '^electron/' }, to: { path: '^(renderer|build|test)/' } },
    {
      name: 'renderer-uses-only-core',
      from: { path: '^renderer/' },
      to: { path: '^(projects|electron|build|test)/' },
    },
    {
      name: 'no-node-in-core-or-page',
      from: { path: '^(core|renderer|electron/page)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'electron-api-stays-in-its-folders',
      from: { pathNot: '^electron/(desktop|page)/' },
      to: { path: packages('electron') },
    },
    {
      name: 'sqlite-stays-in-projects',
      from: { pathNot: '^projects/' },
      to: { path: packages('better-sqlite3') },
    },
    {
      name: 'shipped-code-needs-no-development-package',
      from: { path: '^(core|projects|electron)/' },
      to: { dependencyTypes: ['npm-dev'], dependencyTypesNot: ['type-only'], pathNot: packages('electron') },
    },
    { name: 'no-unresolved-import', from: {}, to: { couldNotResolve: true } },
    {
      name: 'no-cycle-at-run-time',
      from: { path: '^(core|projects|electron)/' },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } },
    },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    preserveSymlinks: true,
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
