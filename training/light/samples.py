"""Puts scenes under lights. Both are slow to draw, so each is kept, and meets many of the other."""

import cv2
import numpy as np
from drawing.camera import GRAIN
from drawing.material import Material
from drawing.paint import Dice, Floats, Picture, multiply
from drawing.surroundings import BEYOND_FRAME
from light.faces import Faces
from light.lights import SIZE, lamp, paper_stock, room_light
from light.scenes import Scene, random_scene

INPUT_SIDE = SIZE[0]
MAP_SIZE = (INPUT_SIDE // 2,) * 2
POOL_SIZE = 4000
USES = 9
UNIT = 200  # the level at which a field of light is kept as 1


class Sampler:
    """Inputs are the picture and its background. Targets, at half the side: light, thing, bare paper, printed."""

    def __init__(self, material: Material, seed: int) -> None:
        self._material, self._dice, self._faces = material, Dice(seed), Faces(material)
        self._scenes: list[Scene] = []
        self._lights: list[Picture] = []
        self._stocks: list[Picture] = []
        self._draw(POOL_SIZE // 16)

    def batch(self, count: int) -> tuple[Floats, Floats]:
        self._draw(count // USES)
        inputs, targets = zip(*(self._photograph(scene) for scene in self._dice.sample(self._scenes, count)))
        return np.stack(inputs).astype(np.float32), np.stack(targets) / np.float32(255)

    def _draw(self, count: int) -> None:
        dice = self._dice
        self._scenes += [random_scene(dice, self._material, self._faces) for _ in range(count)]
        self._lights += [cv2.convertScaleAbs(room_light(dice), alpha=UNIT) for _ in range(count // 2)]
        self._stocks += [cv2.convertScaleAbs(paper_stock(dice), alpha=UNIT) for _ in range(count // 2)]
        del self._scenes[:-POOL_SIZE], self._lights[:-POOL_SIZE], self._stocks[:-POOL_SIZE]

    def _photograph(self, scene: Scene) -> tuple[Picture, Picture]:
        dice = self._dice
        thing, bare, beyond = cv2.split(scene.maps)
        is_scan = scene.is_view or dice.chance(0.1)
        light = np.full_like(scene.picture, UNIT) if is_scan else _turned(dice, dice.choice(self._lights))[0]
        if not scene.is_printed and dice.chance(0.8):
            stock = _turned(dice, dice.choice(self._stocks))[0]
            light = cv2.copyTo(cv2.multiply(light, stock, scale=1 / UNIT), thing, light)
        level = 255 * dice.uniform(0.93, 1.05) if is_scan else dice.triangular(85, 290, 225)
        metered = UNIT if is_scan else float(light[40:-40:16, 40:-40:16].max())
        hue = np.asarray((1, 1, 1) if is_scan else lamp(dice))
        light = cv2.transform(light, np.diag(hue * level / metered))

        start = dice.randrange(len(GRAIN) - light.size)
        noise, grain = GRAIN[start : start + light.size].reshape(light.shape), 2 * dice.random() ** 2
        seen = [multiply(layer, light) for layer in (scene.picture, scene.background)]
        seen = [cv2.addWeighted(layer, 1, noise, grain, 0, dtype=cv2.CV_8U) for layer in seen]
        if dice.chance(0.06):
            *seen, light = (cv2.transform(layer, np.full((3, 3), 1 / 3)) for layer in (*seen, light))
        for layer in seen:
            cv2.copyTo(np.full_like(layer, BEYOND_FRAME), beyond, layer)
        printed = np.full_like(thing, 255 * scene.is_printed)
        halves = [cv2.resize(layer, MAP_SIZE) for layer in (light, cv2.merge([thing, bare, printed]))]
        picture, background, light, maps = _turned(dice, *seen, *halves)
        return cv2.merge([picture, background]), cv2.merge([light, maps])


def _turned(dice: Dice, *layers: Picture) -> list[Picture]:
    axis, is_transposed = dice.choice((-1, 0, 1)), dice.chance(0.5)
    return [cv2.flip(cv2.transpose(layer) if is_transposed else layer, axis) for layer in layers]
