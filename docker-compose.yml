# Postgres, the server and a worker. See docs/operations.md.
name: evenroute

x-settings: &settings
  DATABASE_URL: postgres://evenroute@postgres/evenroute?sslmode=disable
  # Kept out of the URL, so that it may hold any character.
  PGPASSWORD: &password ${POSTGRES_PASSWORD:?choose a password and put it in .env}
  EVENROUTE_OSRM: ${EVENROUTE_OSRM:-}
  EVENROUTE_GEOCODER: ${EVENROUTE_GEOCODER:-}
  EVENROUTE_GEOCODER_URL: ${EVENROUTE_GEOCODER_URL:-}
  EVENROUTE_GEOCODER_RATE: ${EVENROUTE_GEOCODER_RATE:-}

x-evenroute: &evenroute
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: evenroute
      POSTGRES_PASSWORD: *password
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the image's first start runs a passing server on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=evenroute]
      interval: 2s
      retries: 30

  server:
    <<: *evenroute
    command: [serve, --workers=0]
    environment:
      <<: *settings
      EVENROUTE_DEMO: ${EVENROUTE_DEMO:-}
      EVENROUTE_PUBLIC_URL: ${EVENROUTE_PUBLIC_URL:-}
    ports:
      - 127.0.0.1:8080:8080
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:8080/healthz"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *evenroute
    command: [worker]
    environment: *settings

  # Only with --profile osrm. docs/roads.md prepares the map.
  osrm:
    profiles: [osrm]
    image: ghcr.io/project-osrm/osrm-backend:v26.8.0
    restart: unless-stopped
    command: [osrm-routed, --algorithm, mld, /data/map.osrm]
    volumes:
      - ./osrm:/data
    ports:
      - 127.0.0.1:5000:5000

volumes:
  postgres:
