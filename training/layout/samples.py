"""Turns scenes into batches of inputs and target maps."""

import cv2
import numpy as np
from drawing.camera import degrade, expose
from drawing.material import Material
from drawing.paint import Dice, Floats, Picture
from layout.scenes import random_scene

INPUT_SIDE = 224
POOL_SIZE = 3000
USES_PER_SCENE = 6


class Sampler:
    """Targets are at half the input's side: unjudged, tone, sheet, finger and glare."""

    def __init__(self, material: Material, seed: int) -> None:
        self._material, self._dice = material, Dice(seed)
        self._pool = [self._draw() for _ in range(POOL_SIZE // 6)]

    def batch(self, count: int) -> tuple[Floats, Floats]:
        self._pool = self._pool[-POOL_SIZE:] + [self._draw() for _ in range(count // USES_PER_SCENE)]
        inputs, targets = zip(*(self._disguise(*pair) for pair in self._dice.sample(self._pool, count)))
        return np.stack(inputs).astype(np.float32), np.stack(targets) / np.float32(255)

    def _draw(self) -> tuple[Picture, Picture]:
        scene = random_scene(self._dice, self._material)
        layers = (scene.unjudged, scene.tone, scene.sheet, scene.finger, scene.glare)
        maps = [cv2.resize(layer, (INPUT_SIDE // 2,) * 2, interpolation=cv2.INTER_AREA) for layer in layers]
        return cv2.resize(scene.picture, (INPUT_SIDE,) * 2), np.dstack(maps)

    def _disguise(self, picture: Picture, maps: Picture) -> tuple[Picture, Picture]:
        dice = self._dice
        if dice.chance(0.5):
            picture, maps = picture[::-1], maps[::-1]
        turns = dice.randrange(4)
        picture, maps = np.rot90(picture, turns).copy(), np.rot90(maps, turns)
        if maps[..., 4].any():  # glare is as bright as the sensor goes
            return cv2.convertScaleAbs(picture, alpha=dice.uniform(0.95, 1.05)), maps
        picture = (
            expose(dice, picture) if dice.chance(0.85) else cv2.convertScaleAbs(picture, alpha=dice.uniform(1, 1.3))
        )
        return degrade(dice, picture) if dice.chance(0.3) else picture, maps
