"""What SCADA gateways send, each format read into the same samples."""
