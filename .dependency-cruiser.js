/** The floors of `electron/engine/`, from the ground up. Each part may import only those on lower floors. */
const ENGINE_FLOORS = [
  ['opencv', 'network', 'least-squares', 'barcodes', 'padded-end', 'workspace'],
  ['geometry'],
  ['ink'],
  ['detect', 'rectify', 'enhance'],
  ['render', 'capture'],
  ['review', 'ocr'],
  ['plan', 'book', 'forms', 'write-page'],
  ['jobs'],
];

/** @param {string[]} parts */
const inEngine = (parts) => `^electron/engine/(${parts.join('|')})(/|\\.ts$)`;

export default {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'product-stands-alone',
      severity: 'error',
      from: { path: '^(electron|renderer|shared)/' },
      to: { path: '^(scripts|test)/' },
    },
    ...ENGINE_FLOORS.flatMap((parts, floor) =>
      parts.map((part) => ({
        name: 'engine-imports-point-down',
        severity: 'error',
        from: { path: inEngine([part]) },
        to: { path: '^electron/engine/', pathNot: inEngine([part, ...ENGINE_FLOORS.slice(0, floor).flat()]) },
      })),
    ),
    {
      name: 'engine-part-has-no-floor',
      severity: 'error',
      from: { path: '^electron/engine/', pathNot: inEngine(ENGINE_FLOORS.flat()) },
      to: {},
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { conditionNames: ['import', 'node', 'default'], exportsFields: ['exports'] },
  },
};
