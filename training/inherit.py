"""Starts a network from the weights of a bundled model."""

from pathlib import Path

import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn

WEIGHT_RMS = 0.05  # about where training leaves a convolution; its normalisation undoes the scale


@torch.no_grad()
def read_weights(network: nn.Module, path: Path, inputs: Tensor) -> None:
    """Export folds each normalisation into its convolution. The statistics of `inputs` part them again."""
    graph = onnx.load(str(path)).graph
    stored = {tensor.name: torch.tensor(numpy_helper.to_array(tensor)) for tensor in graph.initializer}
    layers = iter(
        [[stored[name] for name in node.input[1:]] for node in graph.node if node.op_type in ("Conv", "Gemm")]
    )
    folded: list[Tensor] = []

    def restore(module: nn.Module, arguments: tuple[Tensor]) -> None:
        if isinstance(module, nn.BatchNorm2d):
            bias, scale = folded
            module.running_mean.copy_(arguments[0].mean((0, 2, 3)))
            module.running_var.copy_(arguments[0].var((0, 2, 3)))
            module.weight.copy_((module.running_var + module.eps).sqrt() / scale)
            module.bias.copy_(module.running_mean / scale + bias)
            return
        weight, bias = next(layers)
        if module.bias is None:
            folded[:] = bias, WEIGHT_RMS / (weight.square().mean((1, 2, 3)).sqrt() + 1e-9)
            module.weight.copy_(weight * folded[1][:, None, None, None])
        else:
            module.weight.copy_(weight)
            module.bias.copy_(bias)

    weighted = [module for module in network.modules() if isinstance(module, (nn.Conv2d, nn.Linear, nn.BatchNorm2d))]
    hooks = [module.register_forward_pre_hook(restore) for module in weighted]
    network.eval()(inputs)
    for hook in hooks:
        hook.remove()
