"""The page model: a small U-Net of plain 3×3 convolutions, which WebAssembly runs fastest."""

import torch
from torch import Tensor, nn
from torch.nn import functional

WIDTHS = (32, 48, 80, 128)  # channels at 1/4, 1/8, 1/16 and 1/32 of the input's side
STEM_WIDTH = 16
HEAD_WIDTH = 16
MAPS = 3  # page, outline, corners


def _convolution(inputs: int, outputs: int, stride: int = 1, kernel: int = 3) -> nn.Sequential:
    return nn.Sequential(
        nn.Conv2d(inputs, outputs, kernel, stride, (kernel - 1) // 2, bias=False),
        nn.BatchNorm2d(outputs),
        nn.ReLU(inplace=True),
    )


class Residual(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.branch = _convolution(width, width)

    def forward(self, features: Tensor) -> Tensor:
        return features + self.branch(features)


class Context(nn.Module):
    """Tells every cell about the whole picture: a printed table and a page on a desk look alike from close by."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.summary = nn.Sequential(nn.Linear(width, width // 2), nn.ReLU(), nn.Linear(width // 2, width))

    def forward(self, features: Tensor) -> Tensor:
        return features + self.summary(features.mean((2, 3)))[:, :, None, None]


class Rise(nn.Module):
    """Doubles the resolution and merges the encoder's features of that size."""

    def __init__(self, coarse: int, fine: int, outputs: int) -> None:
        super().__init__()
        self.narrow = _convolution(coarse, fine, kernel=1)
        self.merge = _convolution(fine, outputs)

    def forward(self, coarse: Tensor, fine: Tensor) -> Tensor:
        return self.merge(fine + functional.interpolate(self.narrow(coarse), scale_factor=2.0))


class PageNet(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        quarter, eighth, sixteenth, deepest = WIDTHS
        self.descent = nn.ModuleList(
            [
                nn.Sequential(_convolution(3, STEM_WIDTH, 2, kernel=4), _convolution(STEM_WIDTH, quarter, 2)),
                nn.Sequential(_convolution(quarter, eighth, 2), Residual(eighth)),
                nn.Sequential(_convolution(eighth, sixteenth, 2), Residual(sixteenth), Residual(sixteenth)),
                nn.Sequential(
                    _convolution(sixteenth, deepest, 2), Residual(deepest), Context(deepest), Residual(deepest)
                ),
            ]
        )
        self.ascent = nn.ModuleList(
            [Rise(deepest, sixteenth, sixteenth), Rise(sixteenth, eighth, eighth), Rise(eighth, quarter, HEAD_WIDTH)]
        )
        self.head = nn.Conv2d(HEAD_WIDTH, MAPS, 3, padding=1)
        self.head.bias = nn.Parameter(torch.tensor([0.0, -2.5, -5.0]))  # about each map's share of the picture

    def forward(self, features: Tensor) -> Tensor:
        """Logits of the three maps, at a quarter of the input's side."""
        levels = []
        for stage in self.descent:
            features = stage(features)
            levels.append(features)
        for rise, fine in zip(self.ascent, levels[-2::-1]):
            features = rise(features, fine)
        return self.head(features)
