interface Handle {
  isDeleted(): boolean;
  delete(): void;
}

const handles = new Set<Handle>();

/**
 * Embind makes every OpenCV object, whether constructed or returned, through `Object.create(prototype, { $$ })`.
 * Watching that one door sees them all. Vips uses Embind too, and is held to the same rule.
 */
export function watchOpenCvObjects() {
  const create = Object.create;
  Object.create = (prototype: object | null, properties?: PropertyDescriptorMap) => {
    const object = create(prototype, properties!);
    if (properties?.$$) handles.add(object);
    return object;
  };
}

/** Throws if an object made since the last call is still alive, and frees it so that only one test is blamed. */
export function assertNoLeaks() {
  const leaked = [...handles].filter((handle) => !handle.isDeleted());
  const names = leaked.map((handle) => handle.constructor.name);
  handles.clear();
  for (const handle of leaked) handle.delete();
  if (names.length > 0) throw new Error(`Left alive in WASM memory: ${names.join(', ')}`);
}
