"""The machinery that runs experiments: config, plan, stages, cubes, claims and figures."""
