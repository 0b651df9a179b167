"""A sheet as the app views it, squared up and with some of its surroundings, and what each part of it is."""

from dataclasses import dataclass, replace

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
    fill,
    frame_of,
    heading,
    mottle,
    multiply,
    plain,
    random_crop,
    size_of,
    stencil,
    stroke,
    warp_onto,
)
from drawing.poses import bent_outline, grown, shuffled, worn_outline
from drawing.sheets import creased
from drawing.surroundings import BEYOND_FRAME, add_clutter, add_stationery, desk
from layout.sheets import Sheet, random_sheet

SURROUND = 0.1  # of the sheet, on each side: must match the app's
FRAMES = ((224, 300), (224, 300), (224, 320), (180, 340), (300, 224), (260, 260))


@dataclass(frozen=True)
class Scene:
    picture: Picture
    tone: Picture  # whatever is not bare paper; thin marks count as bare
    unjudged: Picture  # where that cannot be told
    sheet: Picture  # the sheet in the middle: not the facing page, nor those beneath
    finger: Picture
    glare: Picture


def random_scene(dice: Dice, material: Material) -> Scene:
    size, kind = dice.choice(FRAMES), dice.random()
    empty = stencil(size)
    scene = Scene(desk(dice, material, size), ~empty, empty, empty, empty, empty)
    if kind < 0.08:
        return _no_page(dice, material, scene)
    if kind < 0.3:
        view = shuffled(dice, grown(frame_of(size), dice.uniform(1, 1.25)), dice.choice((0, 0.01)))
        scene = _lay(dice, scene, random_sheet(dice, material), view, grown(frame_of(size), 2))
        return scene if dice.chance(0.3) else _light(dice, scene)
    scene, outline = _sheet_on_desk(dice, material, scene)
    for _ in range(dice.choices((0, 1, 2), (62, 30, 8))[0]):
        scene = _hold(dice, scene, outline)
    scene = _light(dice, scene)
    return _leave_frame(dice, scene) if dice.chance(0.35) else scene


def _leave_frame(dice: Dice, scene: Scene) -> Scene:
    """The photo ends close to the sheet, and the app shows grey beyond it."""
    size = size_of(scene.picture)
    frame = grown(frame_of(size), dice.uniform(0.85, 1.05)) + dice.arrays.normal(0, 6, (4, 2))
    beyond = ~stencil(size, frame)
    picture = blend(scene.picture, plain(size, (BEYOND_FRAME,) * 3), beyond)
    shown = {name: getattr(scene, name) & ~beyond for name in ("sheet", "finger", "glare")}
    return replace(scene, picture=picture, tone=scene.tone | beyond, **shown)


def _no_page(dice: Dice, material: Material, scene: Scene) -> Scene:
    if dice.chance(0.7):
        return replace(scene, picture=random_crop(dice, dice.choice(material.views), size_of(scene.picture)))
    return _light(dice, replace(scene, picture=add_clutter(dice, material, scene.picture)))


def _sheet_on_desk(dice: Dice, material: Material, scene: Scene) -> tuple[Scene, Points]:
    size = size_of(scene.picture)
    quad = grown(frame_of(size), 1 / (1 + 2 * SURROUND)) + dice.arrays.normal(0, dice.choice((0.5, 2, 5)), (4, 2))
    for side in range(4):  # the outline that was found may cut the sheet short, or take in some desk
        if dice.chance(0.14):
            stray = dice.choice((dice.uniform(0.02, 0.11), dice.uniform(0.05, 0.4), dice.uniform(-0.15, 0)))
            quad[[side, (side + 1) % 4]] += heading((side - 1) * np.pi / 2) * size * stray
    if dice.chance(0.25):
        scene = replace(scene, picture=add_clutter(dice, material, scene.picture))
    if dice.chance(0.15):  # a cover, clipboard or mat
        fill(scene.picture, shuffled(dice, grown(quad, dice.uniform(1.02, 1.15)), 0.01), dice.colour(0, 200))
    for _ in range(dice.choices((0, 1, 3), (82, 12, 6))[0]):
        lower = shuffled(dice, quad, dice.choice((0.01, 0.04, 0.1)))
        scene = _lay(dice, scene, random_sheet(dice, material), lower, lower)
    sheet, bend = random_sheet(dice, material), dice.choices((0, 0.008, 0.024), (4, 3, 3))[0]
    if dice.chance(0.7 if bend > 0.01 else 0.2):
        sheet = replace(sheet, picture=creased(dice, sheet.picture))
    if dice.chance(0.16):
        scene, sheet = _bind(dice, material, scene, sheet, quad)
    outline = bent_outline(dice, quad, bend)
    scene = _lay(dice, scene, sheet, quad, worn_outline(dice, outline))
    if dice.chance(0.08):
        before = scene.picture.copy()
        add_stationery(dice, scene.picture, outline[dice.randrange(len(outline))])
        scene = replace(scene, tone=scene.tone | cv2.compare(cv2.absdiff(before, scene.picture).max(2), 20, cv2.CMP_GT))
    return scene, outline


def _bind(dice: Dice, material: Material, scene: Scene, sheet: Sheet, quad: Points) -> tuple[Scene, Sheet]:
    """Makes the sheet a whole spread, or one page of a book, with the facing page beside it."""

    def shaded(page: Sheet, gutter: float) -> Sheet:
        away = np.abs(np.linspace(0, 1, page.picture.shape[1]) - gutter)
        light = 255 * (1 - dice.uniform(0.2, 0.65) * np.exp(-away / dice.spread(0.01, 0.12)))
        return replace(page, picture=multiply(page.picture, cv2.resize(_rgb(light[None]), size_of(page.picture))))

    gutter = dice.choice((0, 1, 0.5))
    if gutter != 0.5:
        facing = quad + (quad[1] - quad[0]) * (2 * gutter - 1)
        scene = _lay(dice, scene, shaded(random_sheet(dice, material), 1 - gutter), facing, facing)
    return scene, shaded(sheet, gutter)


def _rgb(levels: Points) -> Picture:
    return cv2.cvtColor(levels.astype(np.uint8), cv2.COLOR_GRAY2RGB)


def _lay(dice: Dice, scene: Scene, sheet: Sheet, quad: Points, outline: Points) -> Scene:
    size, picture = size_of(scene.picture), scene.picture
    if dice.chance(0.75):
        shadow = stencil(size, outline + dice.arrays.normal(0, dice.choice((0.7, 1.5, 3.5)), 2))
        picture = darken(picture, shadow, dice.uniform(0.1, 0.55), dice.choice((3, 3, 5, 9)))
    cover = stencil(size, outline)

    def over(below: Picture, above: Picture) -> Picture:
        shrunk = cv2.resize(cv2.blur(above, (2, 2)), size)
        return blend(below, warp_onto(shrunk, quad, size, cv2.BORDER_REPLICATE), cover)

    return replace(
        scene,
        picture=over(picture, multiply(sheet.picture, plain(size_of(sheet.picture), dice.grey(205, 255, 5)))),
        tone=over(scene.tone, sheet.tone),
        unjudged=over(scene.unjudged, sheet.unjudged),
        sheet=cover,
    )


def _hold(dice: Dice, scene: Scene, outline: Points) -> Scene:
    """A thumb, or a few fingers, over the sheet's edge."""
    size, grip = size_of(scene.picture), outline[dice.randrange(len(outline))]
    inward = np.arctan2(*(outline.mean(0) - grip)[::-1]) + dice.gauss(0, 0.5)
    along, across, width = heading(inward), heading(inward + np.pi / 2), dice.spread(11, 52)
    skin = dice.uniform(70, 245) * np.array([1, 0.76, 0.62]) ** dice.uniform(0.5, 1.6) * dice.colour(0.95, 1.05)
    picture, hand = scene.picture, stencil(size)
    for index in range(dice.choice((1, 1, 1, 2, 4))):
        tip = grip + along * width * dice.uniform(-0.1, 2) + across * width * dice.uniform(1, 1.3) * index
        knuckle = tip - along * width * 2
        root = knuckle - heading(inward + dice.gauss(0, 0.3)) * 200
        shape = stroke(stroke(stencil(size), [tip, knuckle], (255,), width), [knuckle, root], (255,), width * 1.15)
        depth = np.minimum(1, cv2.distanceTransform(shape, cv2.DIST_L2, 3) / (width / 2))
        flesh = multiply(plain(size, tuple(skin)), _rgb(255 * (1 - dice.uniform(0, 0.5) * (1 - depth) ** 2)))
        if dice.chance(0.7):
            nail = tuple(skin * dice.uniform(0.95, 1.2) + (0, 0, 15)) if dice.chance(0.85) else dice.colour()
            stroke(flesh, [tip + along * width * 0.1, tip - along * width * 0.25], nail, width * 0.6)
        if dice.chance(0.75):
            shadow = np.roll(shape, dice.arrays.normal(0, width / 4, 2).astype(int), (0, 1))
            picture = darken(picture, shadow, dice.uniform(0.15, 0.55), dice.choice((3, 7, 13)))
        picture = blend(picture, mottle(dice, flesh, dice.uniform(0, 0.25), dice.randint(6, 40)), shape)
        hand |= shape
    return replace(scene, picture=picture, tone=scene.tone | hand, finger=scene.finger | hand)


def _light(dice: Dice, scene: Scene) -> Scene:
    size, picture, glare = size_of(scene.picture), scene.picture, scene.glare
    for _ in range(dice.choices((0, 1, 2, 3), (30, 42, 20, 8))[0]):
        softness = dice.choice((1, 3, 3, 5, 7, 11, 21, 41))
        shadow = cv2.blur(cv2.blur(_shadow(dice, size), (softness, softness)), (softness // 2 + 1,) * 2)
        passed = dice.uniform(0.28, 0.9) ** (1 + np.array([1, 0, -1]) * dice.gauss(0, 0.14))
        picture = blend(picture, cv2.transform(picture, np.diag(passed)), shadow)
    picture = mottle(dice, picture, dice.uniform(0.03, 0.45), dice.randint(2, 4))
    if dice.chance(0.2):  # two lamps of different colours
        picture = multiply(picture, cv2.resize(dice.arrays.integers(215, 256, (2, 2, 3), np.uint8), size))
    if dice.chance(0.1):
        spot = cv2.ellipse(stencil(size), (tuple(dice.point(size)), tuple(dice.arrays.uniform(10, 80, 2)), 30), 255, -1)
        sheen = cv2.convertScaleAbs(cv2.GaussianBlur(spot, (0, 0), dice.uniform(3, 12)), alpha=dice.uniform(0.4, 1.6))
        picture, glare = blend(picture, plain(size, (255,) * 3), sheen), cv2.compare(sheen, 190, cv2.CMP_GT)
    return replace(scene, picture=picture, glare=glare)


def _shadow(dice: Dice, size: Size) -> Picture:
    """Of a phone, an arm, a head or the edge of something, reaching in from outside."""
    shape, tip, kind = stencil(size), dice.point(size), dice.random()
    outward = dice.choice((dice.uniform(0, 7), dice.randrange(4) * np.pi / 2 + dice.gauss(0, 0.1)))
    along, across = heading(outward), heading(outward + np.pi / 2) * dice.spread(15, 300)
    if kind < 0.35:
        fill(shape, [tip - across, tip + across, tip + across + along * 500, tip - across + along * 500], (255,))
    elif kind < 0.75:
        for _ in range(dice.randint(1, 5)):
            stroke(shape, [tip + dice.arrays.normal(0, 30, 2), tip + along * 450], (255,), dice.spread(8, 130))
    else:
        fill(shape, [*(tip + dice.arrays.normal(0, 70, (dice.randint(2, 5), 2))), tip + along * 600], (255,))
    return ~shape if dice.chance(0.1) else shape
