"""Close views of paper and of what lies around it, with the place of all print."""

from dataclasses import dataclass, field

import cv2
import numpy as np
from drawing.grids import answer_grid
from drawing.lettering import HEIGHT, Block, Typecase
from drawing.material import Material
from drawing.paint import (
    Colour,
    Dice,
    Floats,
    Picture,
    Points,
    blend,
    darken,
    disc,
    fill,
    heading,
    mottle,
    multiply,
    plain,
    random_crop,
    size_of,
    stencil,
    stroke,
    turned,
)
from drawing.surroundings import BEYOND_FRAME, add_hand, add_stationery, desk, photograph

SIDE = 256
SIZE = (SIDE, SIDE)
BAND, CORE = 0.75, 0.24  # of a line's height, to each side of its middle
USUAL_HEIGHT = 8  # px: heights are given as octaves from this


def _empty() -> Picture:
    return stencil(SIZE)


@dataclass
class Scene:
    picture: Picture
    print: Picture = field(default_factory=_empty)
    core: Picture = field(default_factory=_empty)  # a thin band along the middle of each line of text
    unjudged: Picture = field(default_factory=_empty)  # rules and pictures, which may be called print or not
    unlined: Picture = field(default_factory=_empty)  # print whose lines are not known
    shape: Floats = field(default_factory=lambda: np.zeros((SIDE, SIDE, 3), np.float32))  # cos 2θ, sin 2θ, height

    def hide(self, where: Picture) -> None:
        for layer in (self.print, self.core, self.unjudged, self.unlined):
            layer[where > 127] = 0


def random_scene(dice: Dice, material: Material, typecase: Typecase) -> Scene:
    angle = dice.choices((dice.gauss(0, 0.03), dice.gauss(0, 0.15), dice.uniform(-1, 1)), (6, 3, 1))[0]
    scene = Scene(_paper(dice, material))
    if dice.chance(0.3):
        _show_through(dice, scene, typecase.block(), angle)
    if dice.chance(0.13):
        _real_page(dice, material, scene, angle)
    elif dice.chance(0.93):
        _set_page(dice, material, scene, typecase, angle)
    for _ in range(dice.choices((0, 1, 4), (65, 20, 15))[0]):
        _crease(dice, scene)
    if dice.chance(0.45):
        _sheet_edge(dice, material, scene, angle)
    scene.picture = photograph(dice, scene.picture) if dice.chance(0.6) else scene.picture
    return scene


def _paper(dice: Dice, material: Material) -> Picture:
    paper = plain(SIZE, dice.choices((dice.grey(215, 255), dice.colour(150), dice.colour(0, 150)), (80, 12, 8))[0])
    if dice.chance(0.3):
        grain, share = random_crop(dice, dice.choice(material.textures), SIZE), dice.uniform(0.03, 0.2)
        paper = cv2.addWeighted(paper, 1 - share, grain, share, 0)
    return mottle(dice, paper, dice.uniform(0, 0.1), dice.randint(4, 60)) if dice.chance(0.3) else paper


def _set_page(dice: Dice, material: Material, scene: Scene, typecase: Typecase, angle: float) -> None:
    if dice.chance(0.22):
        panel = stencil(SIZE, _rectangle(dice.point(SIZE), dice.arrays.uniform(15, 300, 2), angle))
        ground = plain(SIZE, dice.colour())
        if dice.chance(0.45):
            ground = random_crop(dice, dice.choice(material.views), SIZE)
            scene.unjudged |= panel
        scene.picture = blend(scene.picture, ground, panel)
    if dice.chance(0.35):
        _rules(dice, scene, angle)
    usual = dice.choices((dice.spread(3.6, 9), dice.spread(8, 18), dice.spread(18, 48)), (55, 35, 10))[0]
    if dice.chance(0.1):
        _lay_drawing(dice, scene, _warp(dice, answer_grid(dice), dice.spread(0.25, 0.8), angle)[0])
    for _ in range(dice.choice((1, 2, 4, 6, 8))):
        height = usual * dice.choice((1, 1, 1, dice.spread(0.7, 2.2)))
        _lay_block(dice, scene, typecase.block(), max(3.4, height), angle + dice.chance(0.04) * np.pi / 2)
    for _ in range(dice.choices((0, 1, 3), (60, 28, 12))[0]):
        _drawing(dice, scene, angle)


def _rectangle(centre: Points, sides: Points, angle: float) -> Points:
    return turned(np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * sides / 2, angle) + centre


def _warp(dice: Dice, ink: Picture, scale: float, angle: float) -> tuple[Picture, Points]:
    """The ink somewhere in the scene, and the matrix that took it there."""
    linear = turned(np.diag([scale * dice.spread(0.75, 1.25), scale]), angle).T
    matrix = np.column_stack([linear, dice.point(SIZE) - linear @ size_of(ink) / 2])
    spread = int(1 / scale + 0.5) | 1
    return cv2.warpAffine(cv2.blur(ink, (spread, spread)), matrix, SIZE), matrix


def _lay_block(dice: Dice, scene: Scene, block: Block, height: float, angle: float) -> None:
    ink, matrix = _warp(dice, block.ink, height / HEIGHT, angle)

    def bands(half: float) -> list[Points]:
        reach = half * HEIGHT
        boxes = ([(x0, y - reach), (x1, y - reach), (x1, y + reach), (x0, y + reach)] for x0, x1, y in block.runs)
        return [np.array(box) @ matrix[:, :2].T + matrix[:, 2] for box in boxes]

    band = _empty()
    for polygon in bands(BAND):
        fill(band, polygon, (255,))
    if not band.any() or (cv2.dilate(band, np.ones((5, 5))) & scene.print).any():
        return
    for polygon in bands(CORE):
        fill(scene.core, polygon, (255,))
    scene.print |= band
    scene.shape[band > 0] = (*heading(2 * angle), np.log2(height / USUAL_HEIGHT))
    _apply_ink(dice, scene, ink, band)


def _apply_ink(dice: Dice, scene: Scene, ink: Picture, where: Picture) -> None:
    ground = np.array(cv2.mean(scene.picture, where)[:3])
    colour: Colour = dice.choices((dice.grey(0, 60), (20, 40, 150), tuple(ground * dice.colour() / 255)), (7, 1, 2))[0]
    if ground.mean() < 110 or (ground.mean() < 170 and dice.chance(0.4)):
        colour = dice.grey(215, 255)
    strength = dice.spread(0.09, 0.5) if dice.chance(0.35) else dice.uniform(0.6, 1)
    strength = min(1, max(strength, 20 / (np.abs(ground - colour).max() + 1)))
    scene.picture = blend(scene.picture, plain(SIZE, colour), cv2.convertScaleAbs(ink, alpha=strength))


def _drawing(dice: Dice, scene: Scene, angle: float) -> None:
    """Print that is no text: a signature, a sketch, a tick, bubbles or a code."""
    ink, centre, kind, size = _empty(), dice.point(SIZE), dice.random(), dice.spread(8, 70)
    if kind < 0.55:
        knots = dice.arrays.normal(0, size / 2, (dice.randint(3, 12), 1, 2))
        path = cv2.resize(knots, (1, 80), interpolation=cv2.INTER_CUBIC)[:, 0]
        stroke(ink, path + centre, (255,), dice.choice((1, 1, 2)))
    elif kind < 0.8:
        radius = dice.randint(3, 8)
        for place in np.ndindex(dice.randint(2, 5), dice.randint(1, 8)):
            x, y = centre + turned(np.array(place) * radius * 3.2, angle)
            cv2.circle(ink, (int(x), int(y)), radius, 255, cv2.FILLED if dice.chance(0.25) else 1, cv2.LINE_AA)
    else:
        modules = (dice.arrays.random((dice.choice((1, 21)), 21)) < 0.5).astype(np.uint8) * 255
        ink, _ = _warp(dice, cv2.resize(modules, (63, 63), interpolation=cv2.INTER_NEAREST), max(0.4, size / 50), angle)
    _lay_drawing(dice, scene, ink)


def _lay_drawing(dice: Dice, scene: Scene, ink: Picture) -> None:
    near = cv2.dilate(cv2.compare(ink, 60, cv2.CMP_GT), np.ones((5, 5)))
    if near.any():
        scene.unlined |= near & scene.print
        scene.print |= near
        _apply_ink(dice, scene, ink, near)


def _rules(dice: Dice, scene: Scene, angle: float) -> None:
    ink, origin = _empty(), dice.point(SIZE)
    for along in (angle, angle + np.pi / 2)[: dice.randint(1, 2)]:
        pitch = dice.spread(9, 150)
        for step in range(-dice.randint(0, 20), dice.randint(1, 20)):
            through = origin + heading(along + np.pi / 2) * step * pitch
            stroke(ink, [through - heading(along) * 400, through + heading(along) * 400], (255,))
    colour = plain(SIZE, dice.choice((dice.grey(0, 60), (60, 110, 200))))
    scene.picture = blend(scene.picture, colour, cv2.convertScaleAbs(ink, alpha=dice.spread(0.1, 0.9)))


def _show_through(dice: Dice, scene: Scene, block: Block, angle: float) -> None:
    height = dice.spread(4, 24)
    ink, _ = _warp(dice, cv2.flip(block.ink, 1), height / HEIGHT, angle)
    scene.picture = darken(scene.picture, ink, dice.uniform(0.03, 0.13), int(max(3, height * dice.uniform(0.2, 0.4))))


def _real_page(dice: Dice, material: Material, scene: Scene, angle: float) -> None:
    ink, _ = _warp(dice, ~dice.choice(material.large_pages), dice.uniform(1, 2.2), angle)
    grey = cv2.cvtColor(ink, cv2.COLOR_RGB2GRAY)
    marks = cv2.morphologyEx(grey, cv2.MORPH_TOPHAT, np.ones((9, 9)))
    for long in ((1, 25), (25, 1)):
        marks = cv2.subtract(marks, cv2.morphologyEx(marks, cv2.MORPH_OPEN, np.ones(long)))
    scene.print = cv2.dilate(cv2.compare(cv2.blur(marks, (5, 5)), 24, cv2.CMP_GT), np.ones((3, 3)))
    scene.unlined = cv2.dilate(cv2.compare(grey, 10, cv2.CMP_GT), np.ones((7, 7)))
    scene.unjudged = scene.unlined.copy()
    strength = dice.choice((1, 1, dice.uniform(0.25, 1)))
    scene.picture = multiply(scene.picture, 255 - cv2.convertScaleAbs(ink, alpha=strength))


def _crease(dice: Dice, scene: Scene) -> None:
    start, along = dice.point(SIZE), heading(dice.uniform(0, np.pi)) * dice.spread(30, 300)
    path = np.linspace(start - along, start + along, 5) + dice.arrays.normal(0, 3, (5, 2))
    line = stroke(_empty(), path, (255,), dice.uniform(1, 4))
    scene.picture = darken(scene.picture, line, dice.uniform(0.05, 0.3), dice.choice((2, 3, 7)))


def _sheet_edge(dice: Dice, material: Material, scene: Scene, angle: float) -> None:
    """The sheet ends, perhaps at a binding or on other leaves, and a desk begins."""
    outward = angle + dice.randrange(4) * np.pi / 2
    middle = SIDE / 2 + heading(outward) * dice.uniform(-100, 90)
    edge = turned(np.column_stack([dice.arrays.normal(0, 1, 9), np.linspace(-260, 260, 9)]), outward) + middle
    beyond = stencil(SIZE, [*edge, edge[-1] + heading(outward) * 400, edge[0] + heading(outward) * 400])
    ground = desk(dice, material, SIZE)
    if dice.chance(0.3):
        ground = _woven(dice, ground, outward)
    for leaf in range(dice.choice((0, 0, 0, 2, 8))):
        stroke(ground, edge + heading(outward) * leaf * 2.5, dice.grey(120, 250), 2)
    if dice.chance(0.5):
        stroke(ground, edge, dice.grey(10, 140), dice.uniform(1, 4))
    scene.picture = blend(scene.picture, ground, beyond)
    scene.hide(beyond)
    if dice.chance(0.25):  # a camera's sharpening rings along the edge, and its colours bleed across it
        halo = cv2.blur(scene.picture, (dice.choice((5, 7)),) * 2)
        ringing = cv2.addWeighted(scene.picture, 2.2, halo, -1.2, 0)
        scene.picture = blend(scene.picture, ringing, stroke(_empty(), edge, (255,), 12))
    if dice.chance(0.2):
        _binding(dice, scene, edge[4] - heading(outward) * dice.uniform(6, 16), outward)
    if dice.chance(0.25):
        before = scene.picture.copy()
        if dice.chance(0.5):
            scene.picture = add_hand(dice, scene.picture, edge[4], heading(outward))
        else:
            add_stationery(dice, scene.picture, edge[4] + heading(outward) * 30)
        scene.hide(cv2.compare(cv2.absdiff(before, scene.picture).max(2), 30, cv2.CMP_GT))
    if dice.chance(0.4):
        _leave_frame(dice, scene, edge[4] + heading(outward) * dice.uniform(0, 60), outward)


def _leave_frame(dice: Dice, scene: Scene, through: Points, outward: float) -> None:
    """The photo ends, and the app shows grey beyond it, along an edge that is not smoothed."""
    outline = turned(np.array([[0, -400], [400, -400], [400, 400], [0, 400]]), outward + dice.gauss(0, 0.08)) + through
    beyond = cv2.compare(stencil(SIZE, outline), 127, cv2.CMP_GT)
    scene.picture = blend(scene.picture, plain(SIZE, (BEYOND_FRAME,) * 3), beyond)
    scene.hide(beyond)


def _woven(dice: Dice, ground: Picture, angle: float) -> Picture:
    """Cloth, wood grain or a dark desk's noise: rows of specks, about as large as small letters."""
    cells = (int(1.5 * SIDE / dice.spread(1.5, 12)), int(1.5 * SIDE / dice.spread(1.5, 8)))
    specks = cv2.resize(dice.arrays.integers(0, 256, cells, np.uint8), (int(1.5 * SIDE),) * 2)
    matrix = cv2.getRotationMatrix2D((0.75 * SIDE,) * 2, -np.degrees(angle) + dice.choice((0, 90)), 1)
    weave = cv2.cvtColor(cv2.warpAffine(specks, matrix, SIZE, borderMode=cv2.BORDER_REFLECT), cv2.COLOR_GRAY2RGB)
    return cv2.addWeighted(ground, dice.spread(0.15, 0.9), weave, dice.spread(0.04, 0.3), 0)


def _binding(dice: Dice, scene: Scene, through: Points, outward: float) -> None:
    pitch, radius = dice.choice((dice.uniform(12, 30), 170)), dice.uniform(2.5, 6)
    hole, wire, has_wire = dice.grey(10, 130), dice.grey(10, 220), pitch < 100 and dice.chance(0.7)
    for step in range(-14, 15):
        centre = through + heading(outward + np.pi / 2) * step * pitch
        disc(scene.picture, centre, radius, hole)
        if has_wire:
            stroke(scene.picture, [centre, centre + heading(outward + 0.2) * 26], wire, radius * 0.7)
