# Postgres, the server and workers. See docs/deploying.md.
name: evenroute

x-settings: &settings
  DATABASE_URL: postgres://evenroute@postgres/evenroute?sslmode=disable
  # Kept out of the URL, so that it may hold any character.
  PGPASSWORD: &password ${POSTGRES_PASSWORD:?choose a password and put it in .env}
  EVENROUTE_LOG_FORMAT: ${EVENROUTE_LOG_FORMAT:-}
  EVENROUTE_KEEP_DRAFTS: ${EVENROUTE_KEEP_DRAFTS:-}
  EVENROUTE_OSRM: ${EVENROUTE_OSRM:-}
  EVENROUTE_GEOCODER: ${EVENROUTE_GEOCODER:-}
  EVENROUTE_GEOCODER_URL: ${EVENROUTE_GEOCODER_URL:-}
  EVENROUTE_GEOCODER_RATE: ${EVENROUTE_GEOCODER_RATE:-}

x-evenroute: &evenroute
  build:
    context: .
    args:
      VERSION: ${VERSION:-}
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  healthcheck:
    # The image has both the server and a worker answer on this port.
    test: [CMD, wget, -q, -Y, "off", -O, /dev/null, "http://127.0.0.1:8080/readyz"]
    interval: 10s
    timeout: 5s
    start_period: 60s
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    stop_grace_period: 60s
    # Docker's 64 MB is too little for a parallel report.
    shm_size: 256mb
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
      EVENROUTE_TRUSTED_PROXIES: ${EVENROUTE_TRUSTED_PROXIES:-}
      EVENROUTE_TILE_URL: ${EVENROUTE_TILE_URL:-}
      EVENROUTE_TILE_ATTRIBUTION: ${EVENROUTE_TILE_ATTRIBUTION:-}
    ports:
      - 127.0.0.1:8080:8080

  # It has no name or port on the host, so any number may run.
  worker:
    <<: *evenroute
    command: [worker]
    environment:
      <<: *settings
      EVENROUTE_THREADS: ${EVENROUTE_THREADS:-}
    deploy:
      replicas: ${WORKER_REPLICAS:-1}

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
