"""Strips along a line of print, in any of the four quarter turns."""

import cv2
import numpy as np
from drawing.camera import degrade
from drawing.grids import answer_grid
from drawing.lettering import HEIGHT, Typecase
from drawing.material import Material
from drawing.paint import Dice, Floats, Picture, mottle, random_crop, size_of, stroke

SIZE = (128, 32)
LINE_HEIGHT = 12  # px: what the app scales a line's body to
NO_EVIDENCE = np.full(4, 0.25, np.float32)


class Sampler:
    def __init__(self, material: Material, seed: int) -> None:
        self._dice = Dice(seed)
        self._type = Typecase(self._dice, most_lines=4, uses=30)
        self._grids = [answer_grid(self._dice) for _ in range(400)]
        self._pages = [cv2.cvtColor(page, cv2.COLOR_RGB2GRAY) for page in material.large_pages]
        self._grounds = [cv2.cvtColor(ground, cv2.COLOR_RGB2GRAY) for ground in material.textures + material.views]

    def batch(self, count: int) -> tuple[Floats, Floats]:
        kinds = self._dice.choices((self._line, self._grid, self._real, self._no_print), (82, 9, 6, 3), k=count)
        strips, targets = zip(*(kind() for kind in kinds))
        return np.stack(strips)[..., None].astype(np.float32), np.stack(targets)[:, None, None]

    def _line(self) -> tuple[Picture, Floats]:
        dice, block = self._dice, self._type.block()
        left, right, middle = dice.choice(block.runs)
        reach = max(0, (right - left) / 2 - 50)
        centre = ((left + right) / 2 + dice.uniform(-reach - 15, reach + 15), middle + dice.gauss(0, 2))
        return self._printed(block.ink, centre, self._turns(), LINE_HEIGHT * dice.spread(0.72, 1.45))

    def _grid(self) -> tuple[Picture, Floats]:
        dice, grid = self._dice, self._dice.choice(self._grids)
        return self._printed(grid, tuple(dice.point(size_of(grid))), dice.randrange(4), dice.spread(6, 16))

    def _printed(self, block: Picture, centre: tuple[float, ...], turns: int, height: float) -> tuple[Picture, Floats]:
        dice = self._dice
        ink = self._cut(block, centre, height / HEIGHT, turns, cv2.BORDER_CONSTANT)
        for _ in range(dice.choices((0, 1, 3), (70, 18, 12))[0]):  # rules, boxes and squared paper
            x, y = dice.point(SIZE)
            rule = [(0, y), (SIZE[0], y + dice.gauss(0, 2))] if dice.chance(0.6) else [(x, 0), (x, SIZE[1])]
            ink = cv2.max(ink, stroke(np.zeros_like(ink), rule, (dice.uniform(40, 255),)))
        if dice.chance(0.2):
            ink = mottle_grey(dice, ink)
        paper = dice.uniform(110, 255)
        strip = cv2.convertScaleAbs(ink, alpha=-paper * dice.spread(0.15, 1) / 255, beta=paper)
        if dice.chance(0.3):
            strip = cv2.addWeighted(strip, 0.9, random_crop(dice, dice.choice(self._grounds), SIZE, 0.15), 0.1, 0)
        strip = degrade(dice, strip, dice.spread(3.2, 24) / height)
        return 255 - strip if dice.chance(0.07) else strip, np.eye(4, dtype=np.float32)[turns]

    def _real(self) -> tuple[Picture, Floats]:
        """From a real page, which is small: only the coarse shape of its lines is left."""
        dice = self._dice
        page, turns = dice.choice(self._pages), self._turns()
        strip = self._cut(page, tuple(dice.point(size_of(page))), dice.uniform(1.6, 3.4), turns, cv2.BORDER_REPLICATE)
        if cv2.morphologyEx(strip, cv2.MORPH_BLACKHAT, np.ones((9, 9))).mean() < 8:
            return self._real()
        return degrade(dice, strip), np.eye(4, dtype=np.float32)[turns]

    def _no_print(self) -> tuple[Picture, Floats]:
        return degrade(self._dice, random_crop(self._dice, self._dice.choice(self._grounds), SIZE, 0.1)), NO_EVIDENCE

    def _turns(self) -> int:
        """Strips mostly run along their lines. They run across them in vertical CJK, and in columns of figures."""
        return self._dice.choices(range(4), (40, 10, 40, 10))[0]

    def _cut(self, picture: Picture, centre: tuple[float, ...], scale: float, turns: int, border: int) -> Picture:
        """The print in the strip is turned clockwise by `turns`."""
        dice = self._dice
        shape = np.array([[dice.spread(0.68, 1.3), dice.gauss(0, 0.1)], [0, 1]])
        linear = cv2.getRotationMatrix2D((0, 0), dice.gauss(0, 2.5) - 90 * turns, scale)[:, :2] @ shape
        matrix = np.column_stack([linear, np.array(SIZE) / 2 - linear @ centre])
        return cv2.warpAffine(picture, matrix, SIZE, borderMode=border)


def mottle_grey(dice: Dice, ink: Picture) -> Picture:
    return mottle(dice, cv2.cvtColor(ink, cv2.COLOR_GRAY2RGB), 0.7, 8)[..., 0].copy()
