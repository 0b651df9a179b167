"""The pictures that scenes are made from: backgrounds, flat pages and labelled photos."""

import json
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from drawing.paint import Picture, Points

PAGE_SIDE = 288  # px: the most that a page covers of a scene, so warping it barely aliases


@dataclass(frozen=True)
class Photo:
    picture: Picture
    corners: Points


@dataclass(frozen=True)
class Material:
    folder: Path
    textures: list[Picture]
    views: list[Picture]
    pages: list[Picture]
    large_pages: list[Picture]
    photos: list[Photo]
    book_pages: list[Picture]
    receipts: list[Picture]
    playing_cards: list[Picture]
    snapshots: list[Picture]


def load_material(folder: Path) -> Material:
    """Reads a data folder laid out as docs/page-model.md describes."""
    backgrounds = sorted((folder / "backgrounds").glob("*.jpg"))
    labels = json.loads((folder / "photos.json").read_text())
    named = {path.name: _read(path) for path in sorted((folder / "pages").glob("*.jpg"))}
    pages = list(named.values())
    return Material(
        folder=folder,
        textures=[_read(path) for path in backgrounds if path.name.startswith("tex")],
        views=[_read(path) for path in backgrounds if not path.name.startswith("tex")],
        pages=[_shrink(page) for page in pages],
        large_pages=pages,
        photos=[Photo(_read(folder / "photos" / label["file"]), np.array(label["corners"])) for label in labels],
        book_pages=[
            _shrink(page) for name, page in named.items() if name.startswith(("book", "text", "hand", "synth"))
        ],
        receipts=[page for name, page in named.items() if name.startswith("rcpt")],
        playing_cards=[page for name, page in named.items() if name.startswith("card")],
        snapshots=[_read(path) for path in backgrounds if path.name.startswith(("cid", "pano"))],
    )


def _read(path: Path) -> Picture:
    picture = cv2.imread(str(path))
    if picture is None:
        raise ValueError(f"{path} is not a readable picture")
    return cv2.cvtColor(picture, cv2.COLOR_BGR2RGB)


def _shrink(page: Picture) -> Picture:
    scale = PAGE_SIDE / max(page.shape)
    return cv2.resize(page, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
