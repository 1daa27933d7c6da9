"""The two MNIST tables: mean ± standard deviation of the accuracy in percent."""

import pandas as pd
import xarray as xr

from resense.papers.rop import published


def _entry(accuracy: xr.DataArray) -> str:
    spread = accuracy.std(ddof=min(1, accuracy.size - 1))
    return f"{accuracy.mean():.1f} ± {spread:.2f}"


def _printed(entry: tuple[float, float] | None) -> str:
    if entry is None:
        return ""
    return f"{entry[0]} ± {entry[1]}" if entry[1] else str(entry[0])


def mnist_accuracy(cube: xr.Dataset) -> pd.DataFrame:
    sizes = cube.m.values.tolist()
    rows = [
        [
            f"{split} split",
            _entry(cube.direct_accuracy.sel(split=split)),
            *(_entry(cube.accuracy.sel(split=split, m=m)) for m in sizes),
        ]
        for split in cube.split.values
    ]
    if published.applies_to(cube):
        printed = (_printed(published.BY_MEASUREMENTS.get(m)) for m in sizes)
        rows.append(["published", str(published.DIRECT), *printed])
    return pd.DataFrame(rows, columns=["accuracy (%)", "direct", *(f"m = {m}" for m in sizes)])


def mnist_centroids(cube: xr.Dataset) -> pd.DataFrame:
    names = cube.estimator.values.tolist()
    rows = [
        [
            f"{pixels} pixels",
            *(_entry(cube.accuracy.sel(pixels=pixels, estimator=e)) for e in names),
        ]
        for pixels in cube.pixels.values
    ]
    if published.applies_to(cube):
        rows.append(["published", *(_printed(published.BY_ESTIMATOR[name]) for name in names)])
    return pd.DataFrame(rows, columns=["accuracy (%)", *(name.replace("_", " ") for name in names)])
