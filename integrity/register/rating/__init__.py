"""What one run says of each of its indications, with no forecast and no other run."""
