"""Work that no request waits for: statuses, alerts, and messages from a broker."""
