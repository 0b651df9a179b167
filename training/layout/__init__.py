"""The layout model: which parts of a view are the sheet, bare paper, a finger or glare."""

import torch
from layout.samples import INPUT_SIDE, Sampler
from task import Task
from torch import Tensor, nn
from torch.nn import functional
from unet import local_contrast, whole_picture_unet

MAP_WEIGHTS = (1.0, 1.0, 3.0, 2.0)  # tone, sheet, finger, glare: the sparser a map, the more each cell counts
MISSED = (1.7, 1.0, 1.5, 1.0)  # bleaching a tint is worse than keeping a shadow


class LayoutNet(nn.Module):
    """Four maps at half the side."""

    def __init__(self) -> None:
        super().__init__()
        self.unet = whole_picture_unet(inputs=6, stem=8, widths=(24, 32, 56, 96), head_width=16, maps=16)
        self.unet.head.bias = nn.Parameter(torch.tensor([-0.5, 1, -4, -5]).repeat_interleave(4))

    def forward(self, levels: Tensor) -> Tensor:
        return functional.pixel_shuffle(self.unet(torch.cat([levels / 64 - 2.5, local_contrast(levels)], 1)), 2)


def loss(logits: Tensor, targets: Tensor) -> Tensor:
    missed = torch.tensor(MISSED).view(4, 1, 1)
    entropy = functional.binary_cross_entropy_with_logits(logits, targets[:, 1:], pos_weight=missed, reduction="none")
    return entropy.mean((0, 2, 3)) @ torch.tensor(MAP_WEIGHTS) - (entropy[:, 0] * targets[:, 0]).mean()


class ForApp(nn.Module):
    """Takes interleaved bytes, and gives bytes."""

    def __init__(self, trained: nn.Module) -> None:
        super().__init__()
        self.trained = trained

    def forward(self, picture: Tensor) -> Tensor:
        return (self.trained(picture.permute(0, 3, 1, 2).float()).sigmoid() * 255 + 0.5).to(torch.uint8)


def for_app(trained: nn.Module) -> tuple[nn.Module, Tensor]:
    return ForApp(trained), torch.zeros(1, INPUT_SIDE, INPUT_SIDE, 3, dtype=torch.uint8)


TASK = Task(LayoutNet, Sampler, loss, batch=18, for_app=for_app)
