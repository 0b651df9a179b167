"""Turns scenes into batches of inputs and target maps."""

import cv2
import numpy as np
from drawing.camera import degrade, expose
from drawing.lettering import Typecase
from drawing.material import Material
from drawing.paint import Dice, Floats, Picture
from lines.scenes import SIDE, random_scene

INPUT_SIDE = 128
POOL_SIZE = 1500
USES_PER_SCENE = 12  # each use is another part of it, through another camera


class Sampler:
    """Targets are at half the input's side: print, core, unjudged, unlined, cos 2θ, sin 2θ and height."""

    def __init__(self, material: Material, seed: int) -> None:
        self._material, self._dice = material, Dice(seed)
        self._type = Typecase(self._dice, most_lines=12, uses=40)
        self._pool = [self._draw() for _ in range(POOL_SIZE // 5)]

    def batch(self, count: int) -> tuple[Floats, Floats]:
        self._pool = self._pool[-POOL_SIZE:] + [self._draw() for _ in range(count // USES_PER_SCENE)]
        inputs, targets = zip(*(self._part(*pair) for pair in self._dice.sample(self._pool, count)))
        return np.stack(inputs).astype(np.float32), np.stack(targets)

    def _draw(self) -> tuple[Picture, Floats]:
        scene = random_scene(self._dice, self._material, self._type)
        masks = cv2.merge([scene.print, scene.core, scene.unjudged & ~scene.print, scene.unlined])
        halved = cv2.resize(masks, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA) / np.float32(255)
        return scene.picture, np.dstack([halved, scene.shape[::2, ::2]])

    def _part(self, picture: Picture, maps: Floats) -> tuple[Picture, Floats]:
        """Never mirrored, because mirrored print is what shows through from the back."""
        dice, half = self._dice, INPUT_SIDE // 2
        x, y, turns = dice.randint(0, SIDE // 2 - half), dice.randint(0, SIDE // 2 - half), dice.randrange(4)
        picture = np.rot90(picture[2 * y : 2 * (y + half), 2 * x : 2 * (x + half)], turns).copy()
        maps = np.rot90(maps[y : y + half, x : x + half], turns).copy()
        maps[..., 4:6] *= (-1) ** turns
        return degrade(dice, expose(dice, picture), dice.choice((1, 1, dice.uniform(0.45, 1)))), maps
