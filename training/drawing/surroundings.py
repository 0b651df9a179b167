"""Everything in a scene that is not the page: desks, clutter, hands and light."""

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import (
    Dice,
    Picture,
    Points,
    Size,
    blend,
    darken,
    disc,
    fill,
    frame_of,
    heading,
    mottle,
    plain,
    random_crop,
    size_of,
    stencil,
    stroke,
    turned,
    warp_onto,
)

BEYOND_FRAME = 60  # the grey that the app shows where a photo ends: must match the app's


def desk(dice: Dice, material: Material, size: Size) -> Picture:
    """A surface, often ending inside the frame with a floor or a room beyond it."""
    picture = _surface(dice, material, size)
    for _ in range(dice.choices((0, 1, 2), (55, 33, 12))[0]):
        outward = dice.randrange(4) * np.pi / 2 + dice.gauss(0, 0.2)
        beyond = turned(np.array([[0.0, -999], [999, -999], [999, 999], [0, 999]]), outward)
        beyond += (0.5 + heading(outward) * dice.uniform(0.1, 0.48)) * size
        picture = blend(picture, _surface(dice, material, size), stencil(size, beyond))
    return picture


def busy_desk(dice: Dice, material: Material, size: Size) -> Picture:
    picture = desk(dice, material, size)
    for _ in range(dice.choices((0, 1, 2, 5), (55, 20, 15, 10))[0]):
        picture = add_clutter(dice, material, picture)
    return picture


def add_clutter(dice: Dice, material: Material, picture: Picture) -> Picture:
    """One thing that lives on a desk, towards the frame's rim."""
    size = size_of(picture)
    centre = (0.5 + heading(dice.uniform(0, 2 * np.pi)) * dice.uniform(0.3, 0.6)) * size
    kind = dice.random()
    if kind < 0.3:
        add_stationery(dice, picture, centre)
        return picture
    if kind < 0.5:
        radius, glaze = dice.uniform(10, 38), dice.grey(30, 255, 25)
        disc(picture, centre + 3, radius, dice.grey(20, 90))
        disc(picture, centre, radius, glaze)
        disc(picture, centre, radius * dice.uniform(0, 0.85), dice.grey(10, 200, 25))
        return picture
    face = _keyboard(dice) if kind < 0.7 else _screen(dice, material)
    quad = (frame_of(size_of(face)) - np.array(size_of(face)) / 2) * dice.uniform(0.4, 1.5)
    quad = turned(quad, dice.gauss(0, 0.5)) + centre + dice.arrays.normal(0, 3, (4, 2))
    return blend(picture, warp_onto(face, quad, size), stencil(size, quad))


def add_stationery(dice: Dice, picture: Picture, centre: Points) -> None:
    """A pen, a clip or a cable."""
    colour = dice.choice((dice.grey(5, 50), dice.grey(5, 50), dice.grey(200, 250), dice.colour()))
    direction = heading(dice.uniform(0, np.pi))
    if dice.chance(0.6):
        reach = direction * dice.uniform(4, 40)
        stroke(picture, [centre - reach, centre + reach], colour, dice.uniform(2, 9))
    else:
        along = np.linspace(-1, 1, 24)
        sway = np.sin(along * dice.uniform(2, 6) + dice.uniform(0, 6)) * dice.uniform(5, 35)
        path = centre + np.outer(along * 170, direction) + np.outer(sway, (direction[1], -direction[0]))
        stroke(picture, path, colour, dice.uniform(1, 4))


def add_hand(dice: Dice, picture: Picture, grip: Points, outward: Points) -> Picture:
    """An arm that comes from outside, its thumb or fingers over `grip`."""
    size, finger = size_of(picture), dice.uniform(6, 20)
    outward = turned(outward / (np.linalg.norm(outward) + 1e-6), dice.gauss(0, 0.5))
    across = np.array([outward[1], -outward[0]])
    palm, shape = grip + outward * finger * dice.uniform(1.5, 4), stencil(size)
    stroke(shape, [palm, palm + outward * 300], (255,), finger * dice.uniform(2.5, 4))
    for index in range(dice.choice((1, 1, 2, 4))):
        tip = grip - outward * finger * dice.uniform(0.3, 2) + across * finger * 1.2 * (index - 1)
        stroke(shape, [palm + across * finger * 0.7 * (index - 1), tip], (255,), finger)
    tone = dice.uniform(80, 240)
    skin = plain(size, (tone, tone * dice.uniform(0.66, 0.82), tone * dice.uniform(0.52, 0.7)))
    return blend(darken(picture, shape, 0.4, 9), mottle(dice, skin, 0.35, 14), shape)


def photograph(dice: Dice, picture: Picture) -> Picture:
    """What light and a camera do: cast shadows, fall-off, glare and blur."""
    size = size_of(picture)
    if dice.chance(0.35):
        shadow = dice.point(size) + dice.arrays.normal(0, dice.uniform(40, 160), (dice.randint(3, 5), 2))
        picture = darken(picture, stencil(size, shadow), dice.uniform(0.15, 0.6), dice.choice((3, 7, 15, 31)))
    picture = mottle(dice, picture, dice.uniform(0.05, 0.5), dice.randint(2, 4))
    if dice.chance(0.15):
        glare = stencil(size)
        disc(glare, dice.point(size), dice.uniform(15, 70), (dice.uniform(40, 170),))
        picture = cv2.add(picture, cv2.cvtColor(cv2.blur(glare, (45, 45)), cv2.COLOR_GRAY2RGB))
    if dice.chance(0.3):
        picture = cv2.blur(picture, (dice.choice((1, 3, 3, 5)), dice.choice((1, 3, 3, 5))))
    return picture


def _surface(dice: Dice, material: Material, size: Size) -> Picture:
    kind = dice.random()
    if kind < 0.36:
        picture = random_crop(dice, dice.choice(material.textures), size, 0.3)
    elif kind < 0.6:
        picture = random_crop(dice, dice.choice(material.views), size)
    elif kind < 0.68:
        picture = _tiles(dice, size)
    else:
        colour = dice.choice((dice.grey(195, 255), dice.grey(170, 250, 18), dice.grey(5, 70), dice.colour(20)))
        return mottle(dice, plain(size, colour), dice.uniform(0, 0.2) * dice.random(), dice.choice((3, 8, 25, 120)))
    if dice.chance(0.3):
        wash = dice.uniform(0.4, 0.9)
        picture = cv2.addWeighted(picture, 1 - wash, plain(size, dice.grey(170, 255)), wash, 0)
    return picture


def _tiles(dice: Dice, size: Size) -> Picture:
    """Tiles, planks or a checked cloth."""
    columns, rows = dice.randint(1, 16), dice.randint(4, 16)
    shades = dice.arrays.normal(0, dice.choice((3, 10, 45)), (rows, columns, 1)) + dice.grey(50, 235, 25)
    floor = cv2.resize(shades.clip(0, 255).astype(np.uint8), (columns * 20, rows * 20), interpolation=cv2.INTER_NEAREST)
    floor[::20] = floor[:, ::20] = dice.grey(20, 240)
    quad = turned(frame_of(size), dice.gauss(0, 0.4)) + dice.arrays.normal(0, 12, (4, 2))
    return warp_onto(floor, quad, size, cv2.BORDER_WRAP)


def _keyboard(dice: Dice) -> Picture:
    body, cap = dice.choice(((dice.grey(5, 50), dice.grey(25, 80)), (dice.grey(140, 225), dice.grey(10, 255))))
    key = plain((14, 14), body)
    key[2:13, 2:13] = cap
    key[5:8, 5:8] = dice.grey(90, 200)
    keys = np.concatenate([np.roll(np.tile(key, (1, 15, 1)), row * 5, 1) for row in range(6)])
    return cv2.copyMakeBorder(keys, 6, dice.choice((6, 60)), 6, 6, cv2.BORDER_CONSTANT, value=body)


def _screen(dice: Dice, material: Material) -> Picture:
    """A phone, tablet or monitor, lit or dark."""
    size = (dice.randint(60, 170), dice.randint(70, 120))
    face = random_crop(dice, dice.choice(material.views), size) if dice.chance(0.5) else plain(size, dice.grey(5, 60))
    if dice.chance(0.3):
        fill(face, dice.arrays.random((3, 2)) * size, dice.grey(40, 130))
    return cv2.copyMakeBorder(face, 5, 5, 5, 5, cv2.BORDER_CONSTANT, value=dice.grey(5, 60))
