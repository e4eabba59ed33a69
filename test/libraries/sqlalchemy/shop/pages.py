from jinja2 import Environment, PackageLoader, StrictUndefined

pages = Environment(loader=PackageLoader("shop"), undefined=StrictUndefined)
