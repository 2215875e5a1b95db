"""What the API and the pages share: the server, access, monitoring, bodies and refusals."""
