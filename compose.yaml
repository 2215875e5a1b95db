# Set both variables first; see docs/deployment.md.
services:
  pipemargin:
    build: .
    command: ["pipemargin", "serve", "--host", "0.0.0.0", "--no-worker"]
    environment: &environment
      PIPEMARGIN_DATABASE_URL: postgresql://pipemargin@database/pipemargin
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
      PIPEMARGIN_API_KEY: ${PIPEMARGIN_API_KEY:?Set PIPEMARGIN_API_KEY to 24 or more characters}
      PIPEMARGIN_ALERT_URL: ${PIPEMARGIN_ALERT_URL:-}
      PIPEMARGIN_ALERT_SECRET:  # passed on only if it is set
    ports: ["127.0.0.1:8000:8000"]
    depends_on:
      database: { condition: service_healthy }
    restart: unless-stopped
  worker:
    build: .
    command: ["pipemargin", "worker"]
    environment: *environment
    healthcheck: { disable: true }
    depends_on:
      database: { condition: service_healthy }
    restart: unless-stopped
  database:
    image: postgres:17
    environment:
      POSTGRES_USER: pipemargin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "pipemargin"]
      interval: 5s
    restart: unless-stopped
volumes:
  database:
