"""Turns scenes into batches of inputs and target maps."""

import cv2
import numpy as np
from drawing.guises import disguise
from drawing.material import Material
from drawing.paint import Dice, Floats, Picture, size_of, stencil, stroke
from page.scenes import Scene, random_scene

INPUT_SIDE = 192
MAP_SIDE = 48
CORNER_SPREAD = 1.0  # map cells: the deviation of a corner's peak
POOL_SIZE = 6000  # scenes kept for reuse
USES_PER_SCENE = 6  # drawing a scene costs more than learning from it, so each is seen in several guises


def target_maps(scene: Scene) -> Picture:
    """Three channels: how much of each cell the page covers, its outline, and a peak at each corner."""
    if scene.outline is None:
        return np.zeros((MAP_SIDE, MAP_SIDE, 3), np.uint8)
    fine, size = (INPUT_SIDE, INPUT_SIDE), np.array(size_of(scene.picture))
    outline = (scene.outline + 0.5) / size * INPUT_SIDE - 0.5
    drawn = (stencil(fine, outline), stroke(stencil(fine), outline, (255,), 4, closed=True))
    page, rim = (cv2.resize(layer, (MAP_SIDE, MAP_SIDE), interpolation=cv2.INTER_AREA) for layer in drawn)
    offsets = np.arange(MAP_SIDE) + 0.5 - ((scene.corners + 0.5) / size * MAP_SIDE)[..., None]
    bells = np.exp(-(offsets**2) / (2 * CORNER_SPREAD**2))
    peaks = (bells[:, 1].T @ bells[:, 0]).clip(0, 1)
    return cv2.merge([page, rim, (peaks * 255).astype(np.uint8)])


class Sampler:
    def __init__(self, material: Material, seed: int) -> None:
        self._material = material
        self._dice = Dice(seed)
        self._pool: list[tuple[Picture, Picture]] = []

    def batch(self, count: int) -> tuple[Floats, Floats]:
        """Inputs and targets."""
        fresh = count if len(self._pool) < POOL_SIZE // 4 else count // USES_PER_SCENE
        self._pool = self._pool[fresh - POOL_SIZE :] + [self._draw() for _ in range(fresh)]
        inputs, targets = zip(*(disguise(self._dice, *pair) for pair in self._dice.sample(self._pool, count)))
        return np.stack(inputs), np.stack(targets).astype(np.float32) / 255

    def _draw(self) -> tuple[Picture, Picture]:
        scene = random_scene(self._dice, self._material)
        return cv2.resize(scene.picture, (INPUT_SIDE, INPUT_SIDE)), target_maps(scene)
