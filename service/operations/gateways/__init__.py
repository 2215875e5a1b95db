"""Tagged values from SCADA gateways, routed to their segments."""
