"""Small U-Nets of plain 3×3 convolutions, which WebAssembly runs fastest."""

from torch import Tensor, nn
from torch.nn import functional


def convolution(inputs: int, outputs: int, stride: int = 1, kernel: int = 3) -> nn.Sequential:
    return nn.Sequential(
        nn.Conv2d(inputs, outputs, kernel, stride, (kernel - 1) // 2, bias=False),
        nn.BatchNorm2d(outputs),
        nn.ReLU(inplace=True),
    )


class Residual(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.branch = convolution(width, width)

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
        self.narrow = convolution(coarse, fine, kernel=1)
        self.merge = convolution(fine, outputs)

    def forward(self, coarse: Tensor, fine: Tensor) -> Tensor:
        return self.merge(fine + functional.interpolate(self.narrow(coarse), scale_factor=2.0))


class UNet(nn.Module):
    """`descent` has a stage for each of `widths`: the first quarters the side, and each later one halves it."""

    def __init__(self, descent: list[nn.Module], widths: tuple[int, ...], head_width: int, maps: int) -> None:
        super().__init__()
        self.descent = nn.ModuleList(descent)
        outputs = (head_width, *widths[1:-1])
        self.ascent = nn.ModuleList([Rise(*sizes) for sizes in zip(widths[1:], widths, outputs)][::-1])
        self.head = nn.Conv2d(head_width, maps, 3, padding=1)

    def forward(self, features: Tensor) -> Tensor:
        """Logits, at a quarter of the input's side."""
        levels = []
        for stage in self.descent:
            features = stage(features)
            levels.append(features)
        for rise, fine in zip(self.ascent, levels[-2::-1]):
            features = rise(features, fine)
        return self.head(features)


def whole_picture_unet(inputs: int, stem: int, widths: tuple[int, int, int, int], head_width: int, maps: int) -> UNet:
    """For questions that only the whole picture can answer."""
    quarter, eighth, sixteenth, deepest = widths
    descent = [
        nn.Sequential(convolution(inputs, stem, 2, kernel=4), convolution(stem, quarter, 2)),
        nn.Sequential(convolution(quarter, eighth, 2), Residual(eighth)),
        nn.Sequential(convolution(eighth, sixteenth, 2), Residual(sixteenth), Residual(sixteenth)),
        nn.Sequential(convolution(sixteenth, deepest, 2), Residual(deepest), Context(deepest), Residual(deepest)),
    ]
    return UNet(descent, widths, head_width, maps)


def local_contrast(levels: Tensor) -> Tensor:
    """Each pixel against its surroundings, from -1 to 1, compressed so that faint marks count almost as firm ones."""
    ground = functional.interpolate(functional.avg_pool2d(levels, 16), scale_factor=16.0, mode="bilinear")
    difference = levels - ground
    return difference / (difference.abs() + (0.15 * ground + 2))
