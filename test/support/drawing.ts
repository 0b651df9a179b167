export * from '../../scripts/drawing/photograph';
export * from '../../scripts/drawing/random';
export * from '../../scripts/drawing/sheet';
