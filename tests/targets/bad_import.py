"""Cannot be loaded."""

import importlib

print("looking for the weights")
predict = importlib.import_module("no_such_package").predict
