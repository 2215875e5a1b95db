"""Bringing a database up to this release, safely even when replicas start together."""

from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.util import CommandError

from service.store.builds import forget_older_results
from service.store.database import Database, SetupError

_LOCK_NUMBER = 0x70697065


def migrate(database: Database, revision: str = "head") -> None:
    """Upgrade the database's tables to `revision` with Alembic, under a lock.

    At the head it also drops results that another build stored. A database from a newer release
    raises `SetupError`.
    """
    config = Config()
    folder = Path(__file__).with_name("migrations")
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    try:
        with database.writing() as connection:
            if not database.is_sqlite:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_LOCK_NUMBER)))
            config.attributes["connection"] = connection
            command.upgrade(config, revision)
            if revision == "head":
                forget_older_results(connection)
    except CommandError as error:
        raise SetupError(f"A newer release wrote this database: upgrade. ({error})") from error
    except (sa.exc.DBAPIError, database.driver_error) as error:
        cause = str(getattr(error, "orig", error)).strip()
        raise SetupError(f"The database {database.name} cannot be opened: {cause}") from error
