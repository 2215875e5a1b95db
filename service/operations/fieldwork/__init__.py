"""What crews and reviewers record: repairs, measurements and reviews."""
