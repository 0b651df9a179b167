"""What a lens, a sensor and JPEG do to a picture."""

import cv2
import numpy as np
from drawing.paint import Dice, Picture, size_of

GRAIN = np.random.default_rng(0).standard_normal(1 << 21, np.float32)


def degrade(dice: Dice, picture: Picture, resolution: float = 1) -> Picture:
    """`resolution` is the camera's, as a share of the picture's."""
    size = size_of(picture)
    if resolution < 1:
        picture = cv2.resize(picture, None, fx=resolution, fy=resolution, interpolation=cv2.INTER_AREA)
    if dice.chance(0.5):
        picture = cv2.GaussianBlur(picture, (0, 0), dice.uniform(0.3, 0.9), sigmaY=dice.uniform(0.3, 0.9))
    start = dice.randrange(len(GRAIN) - picture.size)
    noise = GRAIN[start : start + picture.size].reshape(picture.shape)
    picture = cv2.addWeighted(picture, 1, noise, 4 * dice.random() ** 3, 0, dtype=cv2.CV_8U)
    if dice.chance(0.2):
        picture = cv2.addWeighted(picture, 1.8, cv2.blur(picture, (3, 3)), -0.8, 0)
    if dice.chance(0.3):
        _, file = cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, dice.randint(40, 90)])
        picture = cv2.imdecode(file, cv2.IMREAD_UNCHANGED)
    return cv2.resize(picture, size, interpolation=dice.choice((cv2.INTER_LINEAR, cv2.INTER_CUBIC)))


def expose(dice: Dice, picture: Picture) -> Picture:
    """Another white balance and exposure."""
    saturation = 0 if dice.chance(0.08) else dice.uniform(0.7, 1.2)
    gains = dice.uniform(0.5, 1.1) * np.exp(dice.arrays.normal(0, dice.choice((0, 0.03, 0.08)), (3, 1)))
    if dice.chance(0.2):
        gains *= np.array([[1], [0.88], [0.7]]) ** dice.uniform(-0.5, 1.5)  # from daylight's shade to a warm lamp
    return cv2.transform(picture, (saturation * np.eye(3) + (1 - saturation) / 3) * gains)
