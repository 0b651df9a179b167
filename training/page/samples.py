"""Turns scenes into batches of inputs and target maps."""

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import Dice, Floats, Picture, size_of, stencil, stroke
from page.scenes import Scene, random_scene

INPUT_SIDE = 192
MAP_SIDE = 48
CORNER_SPREAD = 1.0  # map cells: the deviation of a corner's peak
CONTRAST_FLOOR = 8  # grey levels added to the deviation, so that a blank picture's noise is not blown up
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
        self._grain = self._dice.arrays.standard_normal((INPUT_SIDE * 8, INPUT_SIDE, 3), np.float32)

    def batch(self, count: int) -> tuple[Floats, Floats]:
        """Inputs and targets."""
        fresh = count if len(self._pool) < POOL_SIZE // 4 else count // USES_PER_SCENE
        self._pool = self._pool[fresh - POOL_SIZE :] + [self._draw() for _ in range(fresh)]
        inputs, targets = zip(*(self._disguise(*pair) for pair in self._dice.sample(self._pool, count)))
        return np.stack(inputs), np.stack(targets).astype(np.float32) / 255

    def _draw(self) -> tuple[Picture, Picture]:
        scene = random_scene(self._dice, self._material)
        return cv2.resize(scene.picture, (INPUT_SIDE, INPUT_SIDE)), target_maps(scene)

    def _disguise(self, picture: Picture, maps: Picture) -> tuple[Floats, Picture]:
        """One of the square's eight symmetries, under another white balance, exposure and grain."""
        dice = self._dice
        if dice.chance(0.5):
            picture, maps = cv2.transpose(picture), cv2.transpose(maps)
        if (axis := dice.choice((None, -1, 0, 1))) is not None:
            picture, maps = cv2.flip(picture, axis), cv2.flip(maps, axis)
        saturation = 0 if dice.chance(0.06) else dice.uniform(0.6, 1.3)
        mix = saturation * np.eye(3) + (1 - saturation) / 3
        if dice.chance(0.15):
            mix = mix[dice.arrays.permutation(3)]
        gains = dice.uniform(0.45, 1.25) * np.exp(dice.arrays.normal(0, dice.choice((0, 0.04, 0.12)), (3, 1)))
        picture = cv2.transform(picture, mix * gains)
        row = dice.randrange(len(self._grain) - INPUT_SIDE)
        grainy = cv2.scaleAdd(self._grain[row : row + INPUT_SIDE], dice.random() ** 2 * 4, picture.astype(np.float32))
        return standardise(grainy), maps


def standardise(picture: Floats) -> Floats:
    """Removes each channel's mean and divides by the pooled deviation, as the app does before it runs the model."""
    means, deviations = cv2.meanStdDev(picture)
    scale = 1 / (np.sqrt(np.mean(deviations**2)) + CONTRAST_FLOOR)
    return cv2.transform(picture, np.hstack([np.eye(3), -means]) * scale)
