"""Drawing a scene costs more than learning from it, so each is seen in several guises."""

import cv2
import numpy as np
from drawing.camera import GRAIN
from drawing.paint import Dice, Floats, Picture

CONTRAST_FLOOR = 8  # grey levels added to the deviation, so that a blank picture's noise is not blown up


def disguise(dice: Dice, picture: Picture, maps: Picture) -> tuple[Floats, Picture]:
    """One of the square's eight symmetries, under another white balance, exposure and grain."""
    if dice.chance(0.5):
        picture, maps = cv2.transpose(picture), maps.swapaxes(0, 1)
    if dice.chance(0.5):
        picture, maps = cv2.flip(picture, 0), maps[::-1]
    if dice.chance(0.5):
        picture, maps = cv2.flip(picture, 1), maps[:, ::-1]
    saturation = 0 if dice.chance(0.06) else dice.uniform(0.6, 1.3)
    mix = saturation * np.eye(3) + (1 - saturation) / 3
    if dice.chance(0.15):
        mix = mix[dice.arrays.permutation(3)]
    gains = dice.uniform(0.45, 1.25) * np.exp(dice.arrays.normal(0, dice.choice((0, 0.04, 0.12)), (3, 1)))
    # An edge that is burnt out cannot be learnt.
    picture = cv2.transform(picture, mix * gains / max(1, gains.min()))
    start = dice.randrange(len(GRAIN) - picture.size)
    grain = GRAIN[start : start + picture.size].reshape(picture.shape)
    return standardise(cv2.scaleAdd(grain, dice.random() ** 4 * 4, picture.astype(np.float32))), maps


def standardise(picture: Floats) -> Floats:
    """Removes each channel's mean and divides by the pooled deviation, as the app does before it runs the model."""
    means, deviations = cv2.meanStdDev(picture)
    scale = 1 / (np.sqrt(np.mean(deviations**2)) + CONTRAST_FLOOR)
    return cv2.transform(picture, np.hstack([np.eye(3), -means]) * scale)
