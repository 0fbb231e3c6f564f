# Two servers that share their work through Redis. With .env in the project's root:
#   docker compose -f docs/compose.yml up --build
# Put your TLS proxy in front of ports 3001 and 3002, with /healthz as its health check.
name: sharp-edges

x-server: &server
  build: ..
  env_file: ../.env
  environment:
    HOST: 0.0.0.0
    PORT: 3000
    DATA_DIR: /data
    REDIS_URL: redis://redis:6379
  depends_on:
    redis:
      condition: service_healthy
  restart: unless-stopped
  # Time for running reviews to finish.
  stop_grace_period: 2m

services:
  server-1:
    <<: *server
    ports: ["127.0.0.1:3001:3000"]
    volumes: ["index-1:/data"]

  server-2:
    <<: *server
    ports: ["127.0.0.1:3002:3000"]
    volumes: ["index-2:/data"]

  redis:
    image: redis:7-alpine
    # An acknowledged job must survive a restart of Redis, and must never be evicted.
    command: redis-server --appendonly yes --appendfsync always --maxmemory-policy noeviction
    volumes: ["queue:/data"]
    restart: unless-stopped
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

volumes:
  index-1:
  index-2:
  queue:
