"""The lines model: where print is, where its lines run, which way and how tall they are."""

import torch
from lines.samples import INPUT_SIDE, Sampler
from task import Task
from torch import Tensor, nn
from torch.nn import functional
from unet import Residual, UNet, convolution, local_contrast

MISSED_PRINT = 2.0  # losing print is worse than keeping a smudge


class LinesNet(nn.Module):
    """Eight maps at a quarter of the side: print, cos 2θ, sin 2θ, height, and the core in each quarter of a cell."""

    def __init__(self) -> None:
        super().__init__()
        descent = [
            nn.Sequential(convolution(3, 8, 2, kernel=4), convolution(8, 24, 2), Residual(24)),
            nn.Sequential(convolution(24, 40, 2), Residual(40)),
            nn.Sequential(convolution(40, 64, 2), Residual(64), Residual(64)),
        ]
        self.unet = UNet(descent, (24, 40, 64), head_width=16, maps=8)

    def forward(self, levels: Tensor) -> Tensor:
        return self.unet(local_contrast(levels))


def loss(outputs: Tensor, targets: Tensor) -> Tensor:
    def entropy(logits: Tensor, truth: Tensor, weight: Tensor) -> Tensor:
        return functional.binary_cross_entropy_with_logits(logits, truth, weight, pos_weight=torch.tensor(MISSED_PRINT))

    coarse = functional.avg_pool2d(targets, 2)
    print_loss = entropy(outputs[:, 0], coarse[:, 0], 1 - coarse[:, 2])
    lined = (1 - targets[:, 2]) * (1 - targets[:, 3])
    core_loss = entropy(functional.pixel_shuffle(outputs[:, 4:], 2)[:, 0], targets[:, 1], lined)
    on_line = coarse[:, 1:2] * (1 - coarse[:, 3:4])
    misses = functional.smooth_l1_loss(outputs[:, 1:4], coarse[:, 4:], reduction="none", beta=0.1)
    return print_loss + core_loss + 0.2 * (misses * on_line).sum() / (on_line.sum() + 1)


class ForApp(nn.Module):
    """Takes interleaved bytes, and gives bytes."""

    def __init__(self, trained: nn.Module) -> None:
        super().__init__()
        self.trained = trained

    def forward(self, picture: Tensor) -> Tensor:
        maps = self.trained(picture.permute(0, 3, 1, 2).float())
        shares = (maps[:, :1].sigmoid(), maps[:, 1:3] / 2 + 0.5, maps[:, 3:4] / 8 + 0.5, maps[:, 4:].sigmoid())
        return (torch.cat(shares, 1).clamp(0, 1) * 255 + 0.5).to(torch.uint8)


def for_app(trained: nn.Module) -> tuple[nn.Module, Tensor]:
    return ForApp(trained), torch.zeros(1, INPUT_SIDE, INPUT_SIDE, 3, dtype=torch.uint8)


TASK = Task(LinesNet, Sampler, loss, batch=24, for_app=for_app, free_axes=(1, 2))
