"""A thing as the app views it, squared up and with some of its surroundings, before any light falls on it."""

from dataclasses import dataclass

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import Dice, Picture, blend, darken, frame_of, random_crop, stencil, warp_onto
from drawing.poses import bent_outline, grown, shuffled, worn_outline
from drawing.surroundings import add_hand, busy_desk
from light.faces import Faces, without_strokes
from light.lights import SIZE

SURROUND = 0.1  # of the sheet, on each side: must match the app's
ROUND_CORNER = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (15, 23))


@dataclass(frozen=True)
class Scene:
    picture: Picture
    background: Picture  # without its strokes
    maps: Picture  # the thing, its bare paper, and what lies beyond the photo
    is_printed: bool
    is_view: bool = False  # no document at all, so its light is part of it


def random_scene(dice: Dice, material: Material, faces: Faces) -> Scene:
    empty, framing = stencil(SIZE), dice.random()
    if framing < 0.06:
        source = dice.choice(material.snapshots if dice.chance(0.75) else material.textures)
        view = random_crop(dice, source, (2 * SIZE[0], 2 * SIZE[1]), 0.6)
        return Scene(_shrunk(view), _shrunk(without_strokes(view)), np.dstack([~empty, empty, empty]), True, True)

    frame = frame_of(SIZE)
    if framing < 0.28:  # a scan, or a close-up
        quad = grown(frame, dice.uniform(1.01, 1.15))
    elif framing < 0.42:  # a photo that is not cropped
        quad = shuffled(dice, grown(frame, dice.uniform(0.6, 1.05)), 0.05) + dice.arrays.normal(0, 7, (4, 2))
    else:
        quad = grown(frame, 1 / (1 + 2 * SURROUND)) + dice.arrays.normal(0, dice.choice((0.5, 1.5, 4)), (4, 2))
    outline = worn_outline(dice, bent_outline(dice, quad, dice.choice((0, 0, 0.006, 0.02))))
    cover, face, ground = stencil(SIZE, outline), faces.any(dice), busy_desk(dice, material, SIZE)
    if face.has_round_corners:
        cover = cv2.morphologyEx(stencil(SIZE, quad), cv2.MORPH_OPEN, ROUND_CORNER)
    if dice.chance(0.6):
        ground = darken(ground, stencil(SIZE, outline + dice.arrays.normal(0, 2, 2)), dice.uniform(0.1, 0.5), 5)

    def laid(layer: Picture) -> Picture:
        return warp_onto(_shrunk(layer), quad, SIZE, cv2.BORDER_REPLICATE)

    softness = dice.choice((1, 1, 1, 1, 2, 3, 4, 7))
    seen = cv2.blur(face.picture, (softness, softness))
    picture = blend(ground, laid(seen), cover)
    background = blend(cv2.morphologyEx(ground, cv2.MORPH_CLOSE, np.ones((3, 3))), laid(without_strokes(seen)), cover)
    if framing > 0.28 and dice.chance(0.15):
        grip = outline[dice.randrange(len(outline))]
        held = add_hand(dice, picture, grip, grip - outline.mean(0))
        hand = cv2.compare(cv2.absdiff(held, picture).max(2), 8, cv2.CMP_GT)
        picture, background, cover = held, blend(background, held, hand), cover & ~hand
    beyond = empty
    if framing > 0.42 and dice.chance(0.35):
        beyond = ~stencil(SIZE, grown(frame, dice.uniform(0.88, 1.05)) + dice.arrays.normal(0, 5, (4, 2)))
    cover &= ~beyond
    return Scene(picture, background, np.dstack([cover, laid(face.bare) & cover, beyond]), face.is_printed)


def _shrunk(layer: Picture) -> Picture:
    return cv2.resize(cv2.blur(layer, (2, 2)), SIZE)
