# ctorlint with its queue in Redis. Put APP_ID, PRIVATE_KEY and WEBHOOK_SECRET in .env: see docs/deploy.md.
services:
  ctorlint:
    build: .
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: "3000"
      REDIS_URL: redis://redis:6379
    ports:
      # For a reverse proxy on this host, which adds TLS.
      - 127.0.0.1:3000:3000
    depends_on:
      redis:
        condition: service_healthy
    # Running reviews finish before the process ends.
    stop_grace_period: 2m
    restart: unless-stopped

  redis:
    image: redis:7-alpine
    # BullMQ cannot work with keys being evicted.
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    volumes:
      - queue:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
    restart: unless-stopped

volumes:
  queue:
