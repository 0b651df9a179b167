"""Whole training scenes, with none, one or many things in each."""

from dataclasses import replace

import cv2
import numpy as np
from drawing.material import Material
from drawing.paint import (
    Dice,
    Picture,
    Points,
    Size,
    darken,
    disc,
    fill,
    frame_of,
    heading,
    homography,
    mottle,
    multiply,
    plain,
    project,
    random_crop,
    size_of,
    stencil,
    stroke,
    turned,
    warp_onto,
)
from drawing.poses import bent_outline, grown, random_pose, shuffled, spread_outline, worn_outline
from drawing.sheets import book_pages, flyer, printed_page, scanned_page
from drawing.surroundings import add_clutter, add_hand, add_stationery, busy_desk, photograph
from scene import faces
from scene.layouts import framed, in_a_block, in_rows, scattered
from scene.stage import Kind, Stage

FRAMES = ((264, 352), (264, 352), (352, 264), (352, 264), (256, 362), (224, 398), (398, 224), (300, 300), (450, 200))
UNIT = frame_of((1, 1))
# What is laid out, with its kind and the range of its longer side in mm.
STOCK = {
    "receipt": (Kind.SHEET, (58, 80)),  # the shorter side
    "sheet": (Kind.SHEET, (120, 297)),
    "card": (Kind.CARD, (85, 90)),
    "print": (Kind.PHOTOGRAPH, (90, 160)),
}


def random_scene(dice: Dice, material: Material) -> Stage:
    odds = {
        _one_thing: 19,
        _on_a_table: 16,
        _in_a_row: 15,
        _on_a_scanner: 18,
        _open_book: 12,
        _board: 5,
        _flat_scan: 8,
        _album: 3,
        _real_photo: 2,
        _nothing: 2,
    }
    return dice.choices(list(odds), list(odds.values()))[0](dice, material, dice.choice(FRAMES))


def _one_thing(dice: Dice, material: Material, size: Size) -> Stage:
    stock = dice.choices(list(STOCK), (24, 54, 15, 7))[0]
    face, kind = _face(dice, material, stock, dice.getrandbits(30)), STOCK[stock][0]
    quad, stage = random_pose(dice, size_of(face), size), _table(dice, material, size)
    if stock in ("card", "print") and dice.chance(0.2):
        face = faces.bordered(face, *_camouflage(dice, stage))
    if dice.chance(0.14):  # too close
        quad = grown(quad, dice.uniform(1.05, 1.35)) + dice.arrays.normal(0, 0.06, 2) * size
    if dice.chance(0.07):  # a clipboard, folder or mat
        mat = shuffled(dice, grown(quad, dice.uniform(1.08, 1.5)), 0.025)
        stage.lay(plain((8, 8), dice.colour(0, dice.choice((70, 200)))), mat, mat, None)
    if stock == "sheet" and dice.chance(0.2):  # a pile is one thing: its top sheet
        untidiness = dice.choice((0.012, 0.04, 0.08))
        for _ in range(dice.randint(1, 3)):
            lower = shuffled(dice, quad, untidiness)
            stage.lay(_paper(dice, printed_page(dice, material)), lower, lower, None)
    outline = _outline(dice, quad, kind, dice.choices((0, 0.006, 0.02), (5, 3, 2))[0])
    stage.lay(_paper(dice, face), quad, outline, kind)
    if dice.chance(0.22):  # a shadow whose edge could pass for the paper's
        start, reach = dice.uniform(0.65, 0.93), dice.uniform(0.05, 0.8)
        band = np.array([[-reach, start], [1 + reach, start + dice.gauss(0, 0.02)], [1 + reach, 1.5], [-reach, 1.5]])
        shape = stencil(size, project(band, homography(UNIT, quad)))
        stage.picture = darken(stage.picture, shape, dice.uniform(0.45, 0.88), dice.choice((3, 3, 5, 9)))
    return _photographed(dice, stage, outline)


def _on_a_table(dice: Dice, material: Material, size: Size) -> Stage:
    stage = _table(dice, material, size)
    quads = _lay_out(dice, material, stage, _count(dice), tilted=True)
    return _photographed(dice, stage, np.concatenate(quads))


def _in_a_row(dice: Dice, material: Material, size: Size) -> Stage:
    """Receipts, cards or prints as people lay them out for a picture: tidily, on a cleared table."""
    stock = dice.choices(("receipt", "card", "print"), (60, 17, 23))[0]
    ground = random_crop(dice, dice.choice(material.textures), size, 0.3)
    colour = dice.grey(170, 240, dice.choice((3, 12))) if dice.chance(0.65) else dice.grey(12, 130, 15)
    wash = dice.choice((0, 1, dice.uniform(0.6, 1)))
    stage = Stage(dice, cv2.addWeighted(ground, 1 - wash, plain(size, colour), wash, 0))
    stage.shadow, design = dice.uniform(0.05, 0.3), dice.getrandbits(30)
    things = [_face(dice, material, stock, design) for _ in range(dice.randint(2, 8))]
    if stock == "receipt" and dice.chance(0.5):
        things = [faces.plain_receipt(dice) for _ in things]
    elif stock == "card" and dice.chance(0.6):
        border = _camouflage(dice, stage)
        things = [faces.bordered(face, *border) for face in things]
    shapes = [np.array(size_of(face)) / min(size_of(face)) for face in things]
    is_block = stock == "print" and dice.chance(0.5)
    aspect = size[0] / size[1] * dice.spread(0.8, 2)
    placed = in_a_block(dice, shapes[0], len(shapes), aspect) if is_block else in_rows(dice, shapes, aspect, False)
    white, kind = dice.uniform(228, 252), STOCK[stock][0]
    for face, quad in zip(things, framed(dice, placed, size, tilted=dice.chance(0.4))):
        stage.lay(multiply(face, plain(size_of(face), (white,) * 3)), quad, quad, kind)
    lamp = plain(size, dice.grey(190, 255, 12))
    stage.picture = mottle(dice, multiply(stage.picture, lamp), dice.uniform(0, 0.2), 2)
    return stage


def _on_a_scanner(dice: Dice, material: Material, size: Size) -> Stage:
    lid = dice.choices((dice.grey(240, 255, 2), dice.grey(205, 240, 4), dice.grey(5, 50, 4)), (5, 2, 3))[0]
    stage = Stage(dice, mottle(dice, plain(size, lid), dice.uniform(0, 0.04), 3))
    if lid[0] > 200:
        stage.shadow = dice.uniform(0.08, 0.35)
    _scanner_marks(dice, stage.picture)
    _lay_out(dice, material, stage, 1 if dice.chance(0.3) else _count(dice), tilted=False)
    return stage


def _count(dice: Dice) -> int:
    return dice.choices((2, dice.randint(3, 6), dice.randint(7, 14), dice.randint(15, 48)), (24, 46, 20, 10))[0]


def _lay_out(dice: Dice, material: Material, stage: Stage, count: int, tilted: bool) -> list[Points]:
    odds = (1, 0, 6, 3) if count > 14 else (36, 14, 28, 22) if tilted else (26, 6, 20, 48)
    mixed, usual, design = dice.chance(0.2), dice.choices(list(STOCK), odds)[0], dice.getrandbits(30)
    alike, sideways = dice.chance(0.55), dice.choice((0, 0, 0, 1, 0.3))
    border = _camouflage(dice, stage) if dice.chance(0.25 if tilted else 0.1) else None
    things: list[tuple[Picture, Kind, Points]] = []
    for _ in range(count):
        if len(things) > 8 or (things and dice.chance(0.08)):
            things.append(dice.choice(things))
            continue
        stock = dice.choices(list(STOCK), odds)[0] if mixed else usual
        design = design if alike else dice.getrandbits(30)
        face, (kind, lengths) = _face(dice, material, stock, design), STOCK[stock]
        if border and stock in ("card", "print"):
            face = faces.bordered(face, *border)
        if dice.chance(sideways):
            face = cv2.rotate(face, cv2.ROTATE_90_CLOCKWISE)
        shape = np.array(size_of(face), np.float64)
        scale = Dice(design).uniform(*lengths) / (shape.min() if stock == "receipt" else shape.max())
        things.append((face, kind, shape * scale))
    is_tidy = count > 10 or dice.chance(0.62)
    shapes, aspect = [shape for *_, shape in things], stage.size[0] / stage.size[1]
    is_block = not mixed and usual != "receipt" and dice.chance(0.45 if usual == "print" else 0.15)
    if is_block:
        placed = in_a_block(dice, shapes[0], count, aspect)
    else:
        placed = in_rows(dice, shapes, aspect) if is_tidy else scattered(dice, shapes, aspect)
    quads, white = framed(dice, placed, stage.size, tilted), dice.uniform(205 if tilted else 232, 252)
    for (face, kind, _), quad in zip(things, quads):
        bend = dice.choice((0, 0.004, 0.012)) if tilted else dice.choice((0, 0, 0.003))
        face = multiply(face, plain(size_of(face), dice.grey(white - 4, white + 3, 2)))
        stage.lay(face, quad, _outline(dice, quad, kind, bend), kind)
    return quads


def _open_book(dice: Dice, material: Material, size: Size) -> Stage:
    """A spread that is mostly in view is one thing; otherwise the thing is the page that is."""
    left, right = book_pages(dice, replace(material, pages=material.book_pages))
    spread, half = _paper(dice, np.concatenate([left, right], 1)), size_of(left)
    if dice.chance(0.15):  # a spiral binding
        spread[4 :: dice.randint(5, 9), half[0] - 6 : half[0] + 6] = dice.grey(10, 120)
    pose, left_is_page = homography(frame_of(half), random_pose(dice, half, size)), dice.chance(0.5)
    book = project(frame_of(size_of(spread)) - (0 if left_is_page else half[0], 0), pose)
    neighbour = project(frame_of(half) + (half[0] if left_is_page else -half[0], 0), pose)
    seen = stencil(size, neighbour).mean() / (stencil(size, project(frame_of(half), pose)).mean() + 1e-6)
    whole = dice.chance(0.3) or seen > 0.8
    if whole:
        book = random_pose(dice, size_of(spread), size)
    if dice.chance(0.14):  # pressed on a scanner's glass
        book = shuffled(dice, grown(frame_of(size), dice.uniform(0.88, 1.06)), 0.005)
        stage = Stage(dice, plain(size, dice.choice((dice.grey(0, 50), dice.grey(215, 255)))))
        stage.lay(spread, book, book, Kind.BOOK)
        return stage
    outline, stage = spread_outline(dice, book, dice.choice((1, 1, 2))), _table(dice, material, size)
    if dice.chance(0.55):
        cover = shuffled(dice, grown(book, dice.uniform(1.02, 1.1)), 0.005)
        stage.lay(flyer(dice, material) if dice.chance(0.3) else plain((8, 8), dice.colour(0, 200)), cover, cover, None)
    if dice.chance(0.7):  # the edges of the leaves beneath
        depths = dice.arrays.uniform(0.003, 0.045, 2)[[0, 1, 1, 0], None]
        block = book + (book - book[[1, 0, 3, 2]]) * depths
        stage.lay(mottle(dice, plain((300, 8), dice.grey(150, 235)), 0.25, 200), block, block, None)
    stage.lay(spread, book, outline, None)
    if not whole:
        top, bottom = np.split(outline, 2)
        middle = len(top) // 2
        first, second = (slice(middle + 1), slice(middle, None))[:: 1 if left_is_page else -1]
        outline = np.concatenate([top[first], bottom[second]])
    stage.mark(outline, Kind.BOOK)
    return _photographed(dice, stage, outline, hands=0.45)


def _board(dice: Dice, material: Material, size: Size) -> Stage:
    """The thing is the writing surface, without its frame."""
    face = faces.board(dice)
    quad = grown(random_pose(dice, size_of(face), size), dice.choice((0.95, 1, dice.uniform(1, 1.4))))
    wall = mottle(dice, plain(size, dice.grey(110, 240, dice.choice((6, 30)))), dice.uniform(0, 0.3), 3)
    stage = Stage(dice, wall if dice.chance(0.55) else random_crop(dice, dice.choice(material.views), size))
    for _ in range(dice.choice((0, 0, 1, 3))):
        stage.picture = add_clutter(dice, material, stage.picture)
    pose, rail = homography(UNIT, quad), dice.spread(3, 22) / np.array(size_of(face))
    frame = project(UNIT + (UNIT * 2 - 1) * rail, pose)
    colour = dice.choice((dice.grey(110, 225, 4), dice.grey(110, 225, 4), dice.grey(10, 70), (150, 110, 70)))
    stage.lay(mottle(dice, plain((40, 40), colour), 0.3, 3), frame, frame, None)
    stage.shadow = dice.uniform(0, 0.5)
    stage.lay(face, quad, quad, Kind.BOARD)
    if dice.chance(0.5):  # the tray, and the markers on it
        stroke(stage.picture, frame[2:], dice.grey(40, 220), dice.uniform(2, 7))
        for along in dice.arrays.random(dice.randint(0, 3)):
            stroke(stage.picture, project(np.array([[along, 1], [along + 0.07, 1]]), pose), dice.colour(0, 170), 3)
    stage.picture = photograph(dice, stage.picture)
    return stage


def _flat_scan(dice: Dice, material: Material, size: Size) -> Stage:
    """A page that fills the frame, from a scanner or from very close, perhaps with a sliver of what is behind."""
    sources = (scanned_page, faces.sheet, faces.receipt, lambda dice, _: faces.ledger(dice), flyer)
    page = dice.choices(sources, (48, 16, 20, 10, 6))[0](dice, material)
    if dice.chance(0.2):  # a part of it, larger
        page = random_crop(dice, page, size_of(page), 0.5)
    if dice.chance(0.3):
        view = shuffled(dice, grown(frame_of(size), dice.uniform(0.96, 1.03)), 0.006)
        stage = Stage(dice, plain(size, dice.choice((dice.grey(0, 60), dice.grey(150, 255)))))
        stage.lay(page, view, _outline(dice, view, Kind.SHEET, 0.004), Kind.SHEET)
    else:
        view = shuffled(dice, grown(frame_of(size), dice.uniform(0.92, 1.1)), dice.choice((0, 0.006, 0.015)))
        stage = Stage(dice, warp_onto(page, view, size, cv2.BORDER_REPLICATE))
        stage.mark(grown(frame_of(size), 2), Kind.SHEET)
        _scanner_marks(dice, stage.picture)
    if dice.chance(0.35):
        stage.picture = photograph(dice, _cast_shadow(dice, stage.picture) if dice.chance(0.4) else stage.picture)
    return stage


def _album(dice: Dice, material: Material, size: Size) -> Stage:
    """On a desk the page is the thing. In a scan its prints are, and the app keeps it whole for its captions."""
    page, prints = faces.album_page(dice, material)
    if dice.chance(0.5):
        quad, stage = random_pose(dice, size_of(page), size), _table(dice, material, size)
        stage.lay(page, quad, quad, Kind.SHEET)
        return _photographed(dice, stage, quad)
    quad = shuffled(dice, grown(frame_of(size), dice.uniform(0.94, 1.02)), 0.003)
    stage = Stage(dice, warp_onto(page, quad, size, cv2.BORDER_REPLICATE))
    for outline in prints:
        stage.mark(project(outline, homography(frame_of(size_of(page)), quad)), Kind.PHOTOGRAPH)
    return stage


def _real_photo(dice: Dice, material: Material, size: Size) -> Stage:
    photo = dice.choice(material.photos)
    view = grown(frame_of(size), dice.uniform(0.8, 1.15)) + dice.arrays.normal(0, 8, (4, 2))
    quad = project(photo.corners, homography(frame_of(size_of(photo.picture)), view))
    stage = Stage(dice, warp_onto(photo.picture, view, size, cv2.BORDER_REPLICATE))
    stage.mark(quad, Kind.SHEET)
    return _photographed(dice, stage, quad)


def _nothing(dice: Dice, material: Material, size: Size) -> Stage:
    """An empty desk, or a picture that is itself a photograph."""
    if dice.chance(0.5):
        return _photographed(dice, _table(dice, material, size), dice.arrays.random((4, 2)) * size)
    stage = Stage(dice, faces.snapshot(dice, material, size))
    stage.empty_kind = Kind.PHOTOGRAPH
    return stage


def _face(dice: Dice, material: Material, stock: str, design: int) -> Picture:
    if stock in ("card", "print"):
        return (faces.card if stock == "card" else faces.photo_print)(dice, material, design)
    return (faces.receipt if stock == "receipt" else faces.sheet)(dice, material)


def _camouflage(dice: Dice, stage: Stage) -> tuple[tuple[float, ...], float]:
    """The colour and width of a border that is hard to tell from the ground: black on black, or white on white."""
    ground = float(stage.picture.mean())
    level = min(ground * dice.uniform(1.03, 1.2), 255) if ground > 150 else min(ground * dice.uniform(0.45, 0.85), 45)
    return dice.grey(level, level, 2), dice.uniform(0.03, 0.08)


def _paper(dice: Dice, face: Picture) -> Picture:
    return mottle(dice, multiply(face, plain(size_of(face), dice.grey(205, 255, 5))), dice.uniform(0, 0.1), 2)


def _outline(dice: Dice, quad: Points, kind: Kind, bend: float) -> Points:
    if kind == Kind.SHEET:
        return worn_outline(dice, bent_outline(dice, quad, bend)) if bend else quad
    if kind == Kind.PHOTOGRAPH and dice.chance(0.06):
        return project(0.5 + 0.5 * np.array([heading(step * np.pi / 20) for step in range(40)]), homography(UNIT, quad))
    if kind == Kind.CARD and dice.chance(0.75):
        before, after = (np.roll(quad, step, 0) - quad for step in (1, -1))
        return np.stack([quad + 0.045 * before, quad + 0.013 * (before + after), quad + 0.045 * after], 1).reshape(
            -1, 2
        )
    return quad


def _table(dice: Dice, material: Material, size: Size) -> Stage:
    kind = dice.random()
    if kind < 0.44:
        return Stage(dice, busy_desk(dice, material, size))
    if kind < 0.5:
        return Stage(dice, faces.patterned_cloth(dice, size))
    picture = random_crop(dice, dice.choice(material.textures), size, 0.3)
    if kind < 0.62:
        return Stage(dice, picture)
    pale, wash = kind < 0.86, dice.choice((1, dice.uniform(0.6, 1)))
    colour = dice.grey(185, 245, dice.choice((3, 12))) if pale else dice.grey(12, 70)
    picture = cv2.addWeighted(picture, 1 - wash, plain(size, colour), wash, 0)
    for _ in range(dice.choice((0, 0, 0, 2, 5))):
        picture = add_clutter(dice, material, picture)
    stage = Stage(dice, picture)
    stage.shadow = dice.uniform(0.06, 0.35)
    return stage


def _scanner_marks(dice: Dice, picture: Picture) -> None:
    """The dark rim of the glass, and punched holes."""
    size = size_of(picture)
    if dice.chance(0.25):
        side = np.roll(frame_of(size), dice.randrange(4), 0)[:2] + dice.arrays.normal(0, 1.5, (2, 2))
        stroke(picture, side, dice.grey(0, 200), dice.uniform(1, 8))
    if dice.chance(0.1):
        shade = dice.grey(0, 220)
        for along in dice.choice(((0.36, 0.64), (0.1, 0.37, 0.63, 0.9))):
            disc(picture, np.array([0.05 * size[0], along * size[1]]), 4, shade)


def _cast_shadow(dice: Dice, picture: Picture) -> Picture:
    """The straight, deep shadow of the phone that takes the picture, and of the arm that holds it."""
    size, angle = size_of(picture), dice.randrange(4) * np.pi / 2 + dice.gauss(0, dice.choice((0.02, 0.3)))
    near, half = dice.uniform(0.05, 0.42) * max(size), dice.uniform(30, 220)
    far = near + dice.choice((999, dice.uniform(40, 110)))
    phone = turned(np.array([[near, -half], [far, -half], [far, half], [near, half]]), angle)
    centre = np.array(size) / 2 + dice.arrays.normal(0, 25, 2)
    shape = fill(stencil(size), phone + centre, (255,))
    stroke(shape, np.outer((far, 999), heading(angle)) + centre, (255,), dice.uniform(30, 70))
    return darken(picture, shape, dice.uniform(0.25, 0.82), dice.choice((3, 5, 9, 17)))


def _photographed(dice: Dice, stage: Stage, outline: Points, hands: float = 0.15) -> Stage:
    """Adds what lies over the things, which keep their whole outlines, and takes the photo."""
    picture, middle = stage.picture, outline.mean(0)
    for _ in range(dice.choice((1, 1, 2)) if dice.chance(hands) else 0):
        grip = max(dice.choices(list(outline), k=2), key=lambda point: float(np.linalg.norm(point - middle)))
        picture = add_hand(dice, picture, grip, grip - middle)
    for _ in range(dice.choices((0, 1, 4), (82, 12, 6))[0]):
        add_stationery(dice, picture, outline[dice.randrange(len(outline))] + dice.arrays.normal(0, 12, 2))
    for _ in range(dice.choices((0, 2, 6), (90, 6, 4))[0]):  # coins, counters and magnets
        disc(picture, dice.point(stage.size), dice.uniform(4, 13), dice.colour(20, 220))
    stage.picture = photograph(dice, _cast_shadow(dice, picture) if dice.chance(0.18) else picture)
    return stage
