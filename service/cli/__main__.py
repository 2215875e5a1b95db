"""`python -m service.cli`, by which the server starts its worker."""

from service.cli import main

main()
