"""Turns scenes into batches of inputs and target maps."""

import cv2
import numpy as np
from drawing.guises import disguise
from drawing.material import Material
from drawing.paint import Dice, Floats, Picture
from scene.scenes import random_scene
from scene.stage import Stage

INPUT_SIDE = 256
SMALL_SIDE = 192  # most batches are this small, as they cost about half as much
SMALL_SHARE = 0.5
CORE_RAMP = 0.6  # of a thing's inner radius: the depth at which its core is whole
DEEPEST_RAMP = 20  # px
POOL_SIZE = 2500  # scenes kept for reuse
USES_PER_SCENE = 4
NO_KIND = 255
THING, RIM, CORE, SEAM, KIND = range(5)


def target_maps(stage: Stage, side: int) -> Picture:
    """The picture's own border is no rim: a thing that runs off it has its core right up to it."""
    things = cv2.resize(stage.things, (side, side), interpolation=cv2.INTER_NEAREST_EXACT)
    rim = cv2.morphologyEx(things, cv2.MORPH_GRADIENT, np.ones((3, 3), np.uint8)) > 0
    depth = np.minimum(cv2.distanceTransform(np.uint8(~rim), cv2.DIST_L2, 3), side)
    radii = np.ones(len(stage.kinds) + 1, np.float32)
    np.maximum.at(radii, things[::3, ::3].ravel(), depth[::3, ::3].ravel())
    core = np.minimum(depth / np.minimum(CORE_RAMP * radii, DEEPEST_RAMP)[things], 1) * (things > 0)
    cells, reach = things[2::4, 2::4], np.ones((5, 5), np.uint8)
    seam = cv2.dilate(cells, reach) > cv2.erode(np.where(cells, cells, 255).astype(np.uint8), reach)
    kinds = np.array([NO_KIND if stage.kinds else stage.empty_kind, *stage.kinds], np.uint8)[cells]
    layers = (things > 0, depth < 1.5, core, seam)
    shrunk = [
        cv2.resize(np.uint8(layer * np.float32(255)), cells.shape, interpolation=cv2.INTER_AREA) for layer in layers
    ]
    return np.dstack([*shrunk, kinds])


class Sampler:
    def __init__(self, material: Material, seed: int) -> None:
        self._material = material
        self._dice = Dice(seed)
        self._pools: dict[int, list[tuple[Picture, Picture]]] = {SMALL_SIDE: [], INPUT_SIDE: []}

    def batch(self, count: int) -> tuple[Floats, Floats]:
        """Inputs and targets."""
        side = SMALL_SIDE if self._dice.chance(SMALL_SHARE) else INPUT_SIDE
        pool = self._pools[side]
        fresh = count if len(pool) < POOL_SIZE // 5 else count // USES_PER_SCENE
        pool[:] = pool[fresh - POOL_SIZE :] + [self._draw(side) for _ in range(fresh)]
        inputs, targets = zip(*(disguise(self._dice, *pair) for pair in self._dice.sample(pool, count)))
        return np.stack(inputs), np.stack(targets).astype(np.float32) / 255

    def _draw(self, side: int) -> tuple[Picture, Picture]:
        stage = random_scene(self._dice, self._material)
        shrinking = self._dice.choice((cv2.INTER_AREA, cv2.INTER_LINEAR))
        return cv2.resize(stage.picture, (side, side), interpolation=shrinking), target_maps(stage, side)
