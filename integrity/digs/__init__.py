"""From the anomalies that are due to excavations, and the date of the next inspection."""
