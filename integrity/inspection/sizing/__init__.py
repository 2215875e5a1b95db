"""The sizes by which a run is rated, and the pressure that those sizes can bear."""
