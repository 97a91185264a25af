"""The interior-point method: standard form, start, directions, steps and stopping."""
