"""Speed and accuracy, each as a ratio to a peer measured in the same run."""

import service  # noqa: F401  (sets BLAS to one thread, for us and for the peers alike)
