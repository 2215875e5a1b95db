"""Alembic runs this inside the transaction that `service.store.migrate` has opened and locked."""

from alembic import context

context.configure(context.config.attributes["connection"], version_table="pipemargin_version")
context.run_migrations()
