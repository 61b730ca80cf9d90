"""Methods, example stations and soils, as YAML. Read them with `importlib.resources`."""
