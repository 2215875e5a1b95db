"""The HTTP service and the command line. Its Python names are not public."""

import os

# Workers already fill the cores, and BLAS reads these only when NumPy is first imported.
for _variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_variable, "1")

# pyproject.toml reads it from here: the metadata of an editable install goes stale.
VERSION = "0.4.0"
