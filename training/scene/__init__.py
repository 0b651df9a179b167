"""The scene model: every thing in a picture, and its kind."""

from pathlib import Path

import torch
from inherit import read_weights
from scene.samples import CORE, INPUT_SIDE, KIND, NO_KIND, RIM, SEAM, THING, Sampler
from scene.stage import Kind
from task import Task
from torch import Tensor, nn
from torch.nn import functional
from unet import Residual, whole_picture_unet

BUNDLED_MODEL = Path(__file__).resolve().parents[2] / "resources/models/scene.onnx"
FAINT = 0.08  # of the picture's deviation: a step this small counts half as much as the firmest
SEAM_WEIGHT = 3.0  # where two things meet, one wrong cell joins them
KIND_WEIGHT = 0.3


class SceneNet(nn.Module):
    """Maps at a quarter of the side: thing, rim and core; then one for each kind."""

    def __init__(self) -> None:
        super().__init__()
        self.unet = whole_picture_unet(inputs=4, stem=16, widths=(32, 48, 80, 128), head_width=24, maps=3)
        # Time to join up the sides, once the whole picture has been seen.
        self.second_thoughts = nn.ModuleList([Residual(80), Residual(48), nn.Identity()])
        for block in self.second_thoughts[:2]:
            nn.init.constant_(block.branch[1].weight, 0.1)
        self.kind_head = nn.Conv2d(80 + 128, len(Kind), 1)

    def forward(self, picture: Tensor) -> Tensor:
        features, levels, risen = torch.cat([picture, _faint_edges(picture[:, 1:2])], 1), [], []
        features = features.contiguous(memory_format=torch.channels_last)
        for stage in self.unet.descent:
            features = stage(features)
            levels.append(features)
        for rise, block, fine in zip(self.unet.ascent, self.second_thoughts, levels[-2::-1]):
            features = block(rise(features, fine))
            risen.append(features)
        kinds = self.kind_head(torch.cat([risen[0], functional.interpolate(levels[-1], scale_factor=2.0)], 1))
        return torch.cat([self.unet.head(features), functional.interpolate(kinds, scale_factor=4.0)], 1)


def _faint_edges(green: Tensor) -> Tensor:
    """White paper on a white lid differs from it by a few levels."""
    difference = green - functional.interpolate(functional.avg_pool2d(green, 8), scale_factor=8.0, mode="bilinear")
    return difference / (difference.abs() + FAINT)


def warm_start(network: nn.Module, inputs: Tensor) -> None:
    read_weights(network, BUNDLED_MODEL, inputs)


def loss(logits: Tensor, targets: Tensor) -> Tensor:
    """Cross-entropy, plus Dice so that a small thing counts as much as a large one."""
    maps, truth = logits[:, :3], targets[:, :3]
    entropy = functional.binary_cross_entropy_with_logits(maps, truth, reduction="none")
    outlines = (entropy[:, THING] + 2 * entropy[:, RIM] + entropy[:, CORE]) * (1 + SEAM_WEIGHT * targets[:, SEAM])
    found = maps.sigmoid()
    dice = (found - truth).square().sum((2, 3)) / ((found.square() + truth.square()).sum((2, 3)) + 50)
    kinds = (targets[:, KIND, ::2, ::2] * 255).round().long()
    naming = functional.cross_entropy(logits[:, 3:, ::2, ::2], kinds, ignore_index=NO_KIND)
    return outlines.mean() + 1.5 * dice.mean() + KIND_WEIGHT * naming


class ForApp(nn.Module):
    def __init__(self, trained: nn.Module) -> None:
        super().__init__()
        self.trained = trained

    def forward(self, picture: Tensor) -> Tensor:
        logits = self.trained(picture)
        return torch.cat([logits[:, :3].sigmoid(), logits[:, 3:]], 1)


def for_app(trained: nn.Module) -> tuple[nn.Module, Tensor]:
    return ForApp(trained), torch.zeros(1, 3, INPUT_SIDE, INPUT_SIDE)


TASK = Task(SceneNet, Sampler, loss, batch=16, for_app=for_app, free_axes=(2, 3), warm_start=warm_start)
